import { printTable, verdict } from "../support/report.ts"
import {
  type Bench,
  medianOf,
  millis,
  prepareContest,
  ratioOf,
  selectedWorkloads,
  whole,
} from "./contest.ts"
import { saturate, WARM_UP_SECONDS } from "./load.ts"
import { type Server, SERVER_TITLES } from "./servers.ts"
import type { Workload } from "./workloads.ts"

/** Requests a second at saturation. Each workload gets new processes, and so a peak memory of its own. */
export const reportThroughput = async (bench: Bench): Promise<void> => {
  const rows: string[][] = []
  for (const work of selectedWorkloads(bench)) rows.push(...(await compare(bench, work)))
  printTable(
    [
      "Work",
      "Server",
      "Requests a second",
      "p50",
      "p99",
      "Peak memory",
      "Repodex's ratio (spread)",
      "Target",
    ],
    rows,
  )
}

const compare = async (bench: Bench, work: Workload): Promise<string[][]> => {
  console.error(`Throughput: ${work.title}`)
  const { options } = bench
  const profiling = options.profile
    ? ["--cpu-prof", `--cpu-prof-dir=${options.profile}`, `--cpu-prof-name=${work.name}.cpuprofile`]
    : []
  await using running = new AsyncDisposableStack()
  const servers: Server[] = []
  for (const name of options.servers) {
    servers.push(running.use(await bench.startServer(name, name === "repodex" ? profiling : [])))
  }

  const alternate = await prepareContest(bench, servers, work)
  // Servers that no target depends on get half the time.
  const shareOf = ({ name }: Server): number =>
    name === "repodex" || name in work.targets ? 1 : 0.5
  await alternate(1, (target) =>
    saturate(target, { seconds: WARM_UP_SECONDS * shareOf(target.server) }),
  )
  const results = await alternate(options.rounds, (target) =>
    saturate(target, { seconds: options.seconds * shareOf(target.server) }),
  )

  const ours = results[options.servers.indexOf("repodex")]
  return await Promise.all(
    servers.map(async ({ name, peakMegabytes }, index) => {
      const rounds = results[index] ?? []
      const lead = ours && ours !== rounds ? ratioOf(ours, rounds, "perSecond") : undefined
      const target = work.targets[name]
      return [
        index === 0 ? work.title : "",
        SERVER_TITLES[name],
        whole(medianOf(rounds, "perSecond")),
        millis(medianOf(rounds, "p50")),
        millis(medianOf(rounds, "p99")),
        `${whole(await peakMegabytes())} MiB`,
        lead?.text ?? "",
        lead && target ? verdict(`at least ${target}`, lead.ratio >= target) : "",
      ]
    }),
  )
}
