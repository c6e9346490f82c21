import { printTable, verdict } from "../support/report.ts"
import { type Bench, medianOf, millis, ratioOf, startContest, whole } from "./contest.ts"
import { offer, saturate } from "./load.ts"
import { SCREENS } from "./screens.ts"

const RATE_ROUNDS = 3

/** p99 of the nested screen when both servers are offered half of what the slower one can serve. */
export const reportLatency = async (bench: Bench): Promise<void> => {
  const { rounds, seconds, work } = bench.options
  if (!work.includes("nested")) return
  console.error("Latency")
  await using contest = await startContest(bench, "nested")
  const full = await contest.alternate(RATE_ROUNDS, (target) => saturate(target, { seconds }))
  const rate = Math.min(medianOf(full.ours, "perSecond"), medianOf(full.theirs, "perSecond")) / 2
  // A p99 needs more requests than a rate does.
  const results = await contest.alternate(rounds, (target) => offer(target, rate, 2 * seconds))
  const { ratio, text } = ratioOf(results, "p99")
  printTable(
    ["Screen", "Offered a second", "Repodex p99", "Mercurius p99", "Ratio (spread)", "Target"],
    [
      [
        SCREENS.nested.title,
        whole(rate),
        millis(medianOf(results.ours, "p99")),
        millis(medianOf(results.theirs, "p99")),
        text,
        verdict("at most 1", ratio <= 1),
      ],
    ],
  )
}
