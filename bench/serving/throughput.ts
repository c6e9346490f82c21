import { printTable, verdict } from "../support/report.ts"
import { type Bench, medianOf, ratioOf, startContest, whole } from "./contest.ts"
import { MANY_CONNECTIONS, saturate } from "./load.ts"
import { SCREEN_NAMES, SCREENS, type ScreenName } from "./screens.ts"

type Ratio = ReturnType<typeof ratioOf>

/** It holds for all screens together, so a run of only some is not judged by it. */
const MEAN_TARGETS: Readonly<Record<number, number>> = { [MANY_CONNECTIONS]: 1.3 }

/** Repodex's requests a second as a multiple of Mercurius's. The rates themselves go to stderr. */
export const reportThroughput = async (bench: Bench): Promise<void> => {
  const { work, connections } = bench.options
  const screens: (readonly [ScreenName, Ratio[]])[] = []
  for (const name of work) screens.push([name, await compare(bench, name)])

  const means = connections.map((_, column) => {
    const product = screens.reduce((all, [, ratios]) => all * (ratios[column]?.ratio ?? NaN), 1)
    const ratio = product ** (1 / screens.length)
    return { ratio, text: ratio.toFixed(2) }
  })
  const cells = (ratios: readonly Ratio[], targets: typeof MEAN_TARGETS): string[] =>
    ratios.flatMap(({ ratio, text }, column) => {
      const target = targets[connections[column] ?? NaN]
      return [text, target === undefined ? "" : verdict(String(target), ratio >= target)]
    })
  printTable(
    ["Screen", ...connections.flatMap((count) => [describe(count), "Target"])],
    [
      ...screens.map(([name, ratios]) => [
        SCREENS[name].title,
        ...cells(ratios, SCREENS[name].targets),
      ]),
      ["geometric mean", ...cells(means, work.length === SCREEN_NAMES.length ? MEAN_TARGETS : {})],
    ],
  )
}

const compare = async (bench: Bench, name: ScreenName): Promise<Ratio[]> => {
  const { options } = bench
  const profiling = options.profile
    ? ["--cpu-prof", `--cpu-prof-dir=${options.profile}`, `--cpu-prof-name=${name}.cpuprofile`]
    : []
  await using contest = await startContest(bench, name, profiling)
  const ratios: Ratio[] = []
  for (const connections of options.connections) {
    // A lone connection has no queue to fill and to drain, so half the time will do.
    const seconds = connections === 1 ? options.seconds / 2 : options.seconds
    const results = await contest.alternate(options.rounds, (target) =>
      saturate(target, { seconds, connections }),
    )
    const ours = whole(medianOf(results.ours, "perSecond"))
    const theirs = whole(medianOf(results.theirs, "perSecond"))
    console.error(`${name}, ${describe(connections)}: Repodex ${ours}/s, Mercurius ${theirs}/s`)
    ratios.push(ratioOf(results, "perSecond"))
  }
  return ratios
}

const describe = (connections: number): string =>
  connections === 1 ? "1 connection" : `${connections} connections`
