import type { Sql } from "postgres"
import { median } from "../support/report.ts"
import { tidyAfterSaves } from "./data.ts"
import type { Round, Target } from "./load.ts"
import type { Options } from "./options.ts"
import { checkSameData } from "./same-data.ts"
import type { Server, StartServer } from "./servers.ts"
import { requestsFor, type Workload } from "./workloads.ts"

/** What every part of the benchmark is given. */
export interface Bench {
  readonly options: Options
  readonly sql: Sql
  readonly startServer: StartServer
  /** All of them, whatever the options select. */
  readonly workloads: readonly [byId: Workload, ...Workload[]]
}

export interface Contestant extends Target {
  readonly server: Server
}

/** Runs a round on each server in turn, `count` times, and returns each server's rounds. */
export type Alternate = (
  count: number,
  run: (contestant: Contestant) => Promise<Round>,
) => Promise<Round[][]>

export const selectedWorkloads = ({ workloads, options }: Bench): Workload[] =>
  workloads.filter(({ name }) => options.work.includes(name))

/** Checks that the servers agree on a workload, and readies them for its rounds. */
export const prepareContest = async (
  { sql }: Bench,
  servers: readonly Server[],
  work: Workload,
): Promise<Alternate> => {
  await checkSameData(sql, servers, work)
  const contestants = servers.map((server) => ({
    server,
    port: server.port,
    nextRequest: requestsFor(server, work),
  }))
  return async (count, run) => {
    const entries = contestants.map((contestant) => ({ contestant, rounds: [] as Round[] }))
    for (let round = 0; round < count; round++) {
      for (const { contestant, rounds } of round % 2 === 0 ? entries : entries.toReversed()) {
        rounds.push(await run(contestant))
        if (work.name === "save") await tidyAfterSaves(sql)
      }
    }
    return entries.map(({ rounds }) => rounds)
  }
}

export const medianOf = (rounds: readonly Round[], figure: keyof Round): number =>
  median(rounds.map((round) => round[figure]))

/** The median of the ratios within each round, and that median with its spread as text. */
export const ratioOf = (
  ours: readonly Round[],
  theirs: readonly Round[],
  figure: keyof Round,
): { readonly ratio: number; readonly text: string } => {
  const ratios = ours.map((round, index) => round[figure] / (theirs[index]?.[figure] ?? NaN))
  const ratio = median(ratios)
  const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`
  return { ratio, text: `${ratio.toFixed(2)} (${spread})` }
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US")
export const millis = (value: number): string => `${value.toFixed(1)} ms`
