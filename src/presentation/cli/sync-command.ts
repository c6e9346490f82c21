import { Console, type Duration, Effect, type Layer } from "effect"
import type { SyncRequest } from "../../application/catalog/sync-repos.ts"
import {
  dependenciesJob,
  type Job,
  type OwnerPorts,
  reposJob,
  teamJobs,
} from "../../application/sync/jobs.ts"
import { abridged, runRound, type StatusPorts } from "../../application/sync/run-job.ts"
import { Progress, type SyncProblem } from "../../domain/shared/sync-report.ts"
import { SyncSourceRepository } from "../../domain/sync/sync-status.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import { summaryOf } from "./counts.ts"
import type { CommandRun } from "./run-command.ts"
import { makeSyncOutput, type SyncOutput } from "./sync-output.ts"

export interface RoundOptions {
  /** The pause between rounds. Undefined for a single round. */
  readonly every?: Duration.Duration
  readonly json: boolean
  /** A round may take minutes, so progress is printed also where there is no terminal. */
  readonly isLong?: boolean
}

export interface SyncOptions extends RoundOptions {
  readonly request: SyncRequest
  readonly teams: boolean
  readonly dependencies: boolean
}

export const syncCommand = (
  { request, teams, dependencies, ...options }: SyncOptions,
  ports: Layer.Layer<OwnerPorts | StatusPorts, SyncProblem>,
): CommandRun =>
  roundsCommand(options, ports, reposJob(request), [
    ...(teams ? teamJobs(request.login) : []),
    ...(dependencies ? [dependenciesJob(request.login)] : []),
  ])

/**
 * Syncs `main` and then `extras`, once or repeatedly. Only a failure of `main` can end the command.
 * `ports` is built anew for each round, so that nothing is held during a pause.
 */
export const roundsCommand = <Ports>(
  { every, json, isLong = false }: RoundOptions,
  ports: Layer.Layer<Ports | StatusPorts, SyncProblem>,
  main: Job<Ports>,
  extras: readonly Job<Ports>[] = [],
): CommandRun =>
  StandardStreams.use(({ stderr }) => {
    const printsProgress = isLong || extras.length > 0
    const output = makeSyncOutput(stderr, printsProgress)
    const round = (goesOnAfter: (problem: SyncProblem) => boolean): CommandRun =>
      syncOnce(main, extras, { json, output, goesOnAfter }).pipe(
        Effect.provide(ports),
        Effect.catchIf(
          (problem) => every !== undefined && goesOnAfter(problem),
          ({ message }) => Effect.as(output.print([message]), "failed" as const),
        ),
        Effect.provide(output.logger),
      )
    const isTransient = ({ isPermanent }: SyncProblem): boolean => isPermanent !== true
    if (every === undefined) return round(isTransient)

    // A failure of unknown cause counts as a bad setting in the first round, and as an outage later.
    const first = round(({ isUnavailable }) => isUnavailable === true)
    const later = Effect.catchDefect(round(isTransient), Effect.logError)
    return Effect.andThen(first, Effect.forever(Effect.delay(later, every)))
  })

interface RoundContext {
  readonly json: boolean
  readonly output: SyncOutput
  readonly goesOnAfter: (problem: SyncProblem) => boolean
}

const syncOnce = Effect.fnUntraced(function* <Ports>(
  main: Job<Ports>,
  extras: readonly Job<Ports>[],
  { json, output, goesOnAfter }: RoundContext,
): Effect.fn.Return<"done" | "failed", SyncProblem, Ports | StatusPorts> {
  const allCounts: Record<string, unknown> = {}
  let hasFailed = false

  for (const job of [main, ...extras]) {
    const { name, kind } = job.source
    const { counts, warnings, problem } = yield* Effect.provideService(
      runRound(job),
      Progress,
      (line) => output.showProgress(`${name}: ${line}`),
    )
    const prefix = job === main ? "" : `${name}: `
    yield* output.print((job === main ? warnings : abridged(warnings)).map((line) => prefix + line))
    if (job === main && problem && !counts && !goesOnAfter(problem)) {
      // A mistyped name must not stay in `syncStatus` as a source that fails.
      if (job.source.ownerKey !== null) {
        yield* Effect.ignore(
          SyncSourceRepository.use((sources) => sources.removeIfNeverSucceeded(job.source)),
        )
      }
      return yield* Effect.fail(problem)
    }
    if (problem) yield* output.print([prefix + problem.message])
    if (counts && !json) yield* Console.log(prefix + summaryOf(counts))
    Object.assign(allCounts, job === main ? counts : counts && { [kind]: counts })
    hasFailed ||= problem !== undefined || (counts?.["rejected"] ?? 0) > 0
  }

  if (json && Object.keys(allCounts).length > 0) yield* Console.log(JSON.stringify(allCounts))
  return hasFailed ? "failed" : "done"
})
