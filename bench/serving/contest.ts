import type { Sql } from "postgres"
import type { Repo } from "../../src/domain/catalog/repo.ts"
import { seededRandom } from "../support/random.ts"
import { median } from "../support/report.ts"
import { makeChoices } from "./choices.ts"
import { type Round, saturate, type Target } from "./load.ts"
import type { Options } from "./options.ts"
import { encodeRequest, type Operation } from "./requests.ts"
import { checkSameData } from "./same-data.ts"
import { SCREENS, type ScreenName } from "./screens.ts"
import type { Server, StartServer } from "./servers.ts"
import type { Shapes } from "./shapes.ts"

/** What every part of the benchmark is given. */
export interface Bench {
  readonly options: Options
  readonly sql: Sql
  readonly startServer: StartServer
  readonly catalog: readonly Repo[]
}

/** The rounds of Repodex and of Mercurius. */
export interface Results {
  readonly ours: readonly Round[]
  readonly theirs: readonly Round[]
}

export interface Contest extends AsyncDisposable {
  /** Runs a round on each server in turn, `count` times. */
  readonly alternate: (count: number, run: (target: Target) => Promise<Round>) => Promise<Results>
}

const WARM_UP_ROUNDS = 4
const PREBUILT_READS = 20_000

/** Starts both servers anew, checks that they agree on the screen, and warms them up. */
export const startContest = async (
  bench: Bench,
  screen: ScreenName,
  repodexFlags: readonly string[] = [],
): Promise<Contest> => {
  const running: Server[] = []
  const stopAll = async (): Promise<void> => {
    for (const server of running) await server[Symbol.asyncDispose]()
  }
  try {
    const repodex = await bench.startServer("repodex", repodexFlags)
    running.push(repodex)
    const mercurius = await bench.startServer("mercurius")
    running.push(mercurius)
    const alternate = await warmUp(bench, screen, repodex, mercurius)
    return { alternate, [Symbol.asyncDispose]: stopAll }
  } catch (error) {
    await stopAll()
    throw error
  }
}

const warmUp = async (
  { options, sql, catalog }: Bench,
  screen: ScreenName,
  repodex: Server,
  mercurius: Server,
): Promise<Contest["alternate"]> => {
  const choices = makeChoices(catalog, seededRandom(options.seed))
  const shapes = await SCREENS[screen].shapes(choices, repodex.port)
  await checkSameData(sql, [repodex, mercurius], shapes)

  // Reads are drawn ahead, and both servers start a round at the same one. A save never repeats.
  const draw = inTurns(shapes)
  const reads = screen === "save" ? [] : Array.from({ length: PREBUILT_READS }, draw)
  const entryOf = ({ port }: Server): ((start: number) => Target) => {
    const requests = reads.map((read) => encodeRequest(port, read))
    return (start) => {
      let next = start
      return {
        port,
        nextRequest: () => requests[next++ % PREBUILT_READS] ?? encodeRequest(port, draw()),
      }
    }
  }
  const targets = { ours: entryOf(repodex), theirs: entryOf(mercurius) }

  const alternate: Contest["alternate"] = async (count, run) => {
    const results = { ours: [] as Round[], theirs: [] as Round[] }
    const sides = ["ours", "theirs"] as const
    for (let round = 0; round < count; round++) {
      const start = choices.random.below(PREBUILT_READS)
      for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
        results[side].push(await run(targets[side](start)))
      }
    }
    return results
  }
  await alternate(WARM_UP_ROUNDS, (target) => saturate(target, { seconds: options.seconds }))
  return alternate
}

/** The shapes take turns, so that even a short round has the same share of each. */
const inTurns = (shapes: Shapes): (() => Operation) => {
  const draws = Object.values(shapes)
  let turn = 0
  return () => (draws[turn++ % draws.length] as () => Operation)()
}

export const medianOf = (rounds: readonly Round[], figure: keyof Round): number =>
  median(rounds.map((round) => round[figure]))

/** The median of the ratios within each round, and that median with its spread as text. */
export const ratioOf = (
  { ours, theirs }: Results,
  figure: keyof Round,
): { readonly ratio: number; readonly text: string } => {
  const ratios = ours.map((round, index) => round[figure] / (theirs[index]?.[figure] ?? NaN))
  const ratio = median(ratios)
  const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`
  return { ratio, text: `${ratio.toFixed(2)} (${spread})` }
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US")
export const millis = (value: number): string => `${value.toFixed(1)} ms`
