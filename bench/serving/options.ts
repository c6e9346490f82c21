import { Command, InvalidArgumentError, Option } from "commander"
import { MANY_CONNECTIONS } from "./load.ts"
import { SCREEN_NAMES, type ScreenName } from "./screens.ts"

export const PARTS = ["throughput", "latency", "memory", "startup"] as const

export type Part = (typeof PARTS)[number]

export interface Options {
  readonly only: readonly Part[]
  readonly work: readonly ScreenName[]
  readonly connections: readonly number[]
  readonly repos: number
  readonly seed: number
  readonly rounds: number
  readonly seconds: number
  readonly profile?: string
}

export const parseOptions = (): Options =>
  new Command("npm run bench --")
    .addOption(listOption("--only", "the parts to run", PARTS))
    .addOption(listOption("--work", "the screens to measure", SCREEN_NAMES))
    .option(
      "--connections <list>",
      "the numbers of connections",
      (text) => text.split(",").map(count),
      [MANY_CONNECTIONS, 1],
    )
    .option("--repos <count>", "the repos to import", count, 20_000)
    .option("--seed <number>", "the seed of the requests", count, 1)
    .option("--rounds <count>", "the rounds for each server", count, 5)
    .option("--seconds <seconds>", "the length of a round", positive(Number.isFinite), 1)
    .option("--profile <dir>", "write a CPU profile of Repodex for each screen")
    .parse()
    .opts<Options>()

const listOption = (flag: string, description: string, choices: readonly string[]): Option =>
  new Option(`${flag} <list>`, description).default(choices, choices.join()).argParser((text) => {
    const names = text.split(",")
    if (names.every((name) => choices.includes(name)))
      return choices.filter((choice) => names.includes(choice))
    throw new InvalidArgumentError(`Choose from ${choices.join()}.`)
  })

const positive =
  (isAllowed: (value: number) => boolean) =>
  (text: string): number => {
    if (Number(text) > 0 && isAllowed(Number(text))) return Number(text)
    throw new InvalidArgumentError("It must be above 0, and whole for a count.")
  }

const count = positive(Number.isInteger)
