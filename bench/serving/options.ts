import { Command, InvalidArgumentError, Option } from "commander"
import { WORK_NAMES, type WorkName } from "./queries.ts"
import { SERVER_TITLES, type ServerName } from "./servers.ts"

export const PARTS = ["throughput", "latency", "memory", "startup"] as const

export type Part = (typeof PARTS)[number]

export interface Options {
  readonly only: readonly Part[]
  readonly work: readonly WorkName[]
  readonly servers: readonly ServerName[]
  readonly rounds: number
  readonly seconds: number
  readonly profile?: string
}

export const parseOptions = (): Options =>
  new Command("npm run bench --")
    .addOption(listOption("--only", "the parts to run", PARTS))
    .addOption(listOption("--work", "the workloads of throughput and latency", WORK_NAMES))
    .addOption(listOption("--servers", "the servers of throughput", Object.keys(SERVER_TITLES)))
    .option("--rounds <count>", "the rounds for each server", positive(Number.isInteger), 5)
    .option("--seconds <seconds>", "the length of a round", positive(Number.isFinite), 2)
    .option("--profile <dir>", "write a CPU profile of Repodex for each throughput workload")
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
