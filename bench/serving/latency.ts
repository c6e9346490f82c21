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
import { offer, saturate, WARM_UP_SECONDS } from "./load.ts"

/** p99 of Repodex and Mercurius when both are offered half of what the slower one can serve. */
export const reportLatency = async (bench: Bench): Promise<void> => {
  const { rounds, seconds } = bench.options
  await using repodex = await bench.startServer("repodex")
  await using mercurius = await bench.startServer("mercurius")

  const rows: string[][] = []
  for (const work of selectedWorkloads(bench)) {
    console.error(`Latency: ${work.title}`)
    const alternate = await prepareContest(bench, [repodex, mercurius], work)
    const warmUps = await alternate(2, (target) =>
      saturate(target, { seconds: WARM_UP_SECONDS / 2 }),
    )
    const rate = Math.min(...warmUps.map((each) => each.at(-1)?.perSecond ?? NaN)) / 2
    const [ours = [], theirs = []] = await alternate(rounds, (target) =>
      offer(target, rate, seconds / 2),
    )
    const { ratio, text } = ratioOf(ours, theirs, "p99")
    rows.push([
      work.title,
      whole(rate),
      millis(medianOf(ours, "p99")),
      millis(medianOf(theirs, "p99")),
      text,
      verdict("at most 1", ratio <= 1),
    ])
  }
  printTable(
    ["Work", "Offered a second", "Repodex p99", "Mercurius p99", "Ratio (spread)", "Target"],
    rows,
  )
}
