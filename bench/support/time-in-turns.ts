import { median } from "./report.ts"

const ROUNDS = { warmUp: 2, least: 7, most: 300 }
const MILLIS_PER_CASE = 1500

/** The median milliseconds of each trial. */
export const timeInTurns = async (
  trials: readonly { readonly time: () => Promise<number> }[],
): Promise<number[]> => {
  const samples = trials.map((): number[] => [])
  const deadline = performance.now() + MILLIS_PER_CASE
  for (let round = -ROUNDS.warmUp; round < ROUNDS.most; round++) {
    if (round >= ROUNDS.least && performance.now() > deadline) break
    for (const [index, trial] of trials.entries()) {
      const millis = await trial.time()
      if (round >= 0) samples[index]?.push(millis)
    }
  }
  return samples.map(median)
}
