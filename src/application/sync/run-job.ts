import { Cause, Effect } from "effect"
import { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import type { SyncProblem, SyncReport } from "../../domain/shared/sync-report.ts"
import { type QueuedRefresh, RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import type { SyncSource } from "../../domain/sync/source.ts"
import { type SourceState, SyncSourceRepository } from "../../domain/sync/sync-status.ts"
import type { Job } from "./jobs.ts"

export type StatusPorts = SyncSourceRepository | RefreshQueue

const MAX_STORED_WARNINGS = 100

/** Runs a whole round, which also does all that was queued before it, and stores how it went. */
export const runRound = <Ports>({
  source,
  round,
}: Job<Ports>): Effect.Effect<SyncReport, never, Ports | StatusPorts> =>
  Effect.gen(function* () {
    const sources = yield* SyncSourceRepository
    const queue = yield* RefreshQueue
    yield* sources.save(source, {})
    const queued = yield* queue.of([source.name])
    const report = yield* attempt(source, round)
    const { problem, warnings, counts } = report
    // A round that broke off says little, so the warnings and the queue stay as they were.
    if (counts) yield* queue.remove(queued)
    yield* sources.save(source, {
      ...(counts && { warnings: abridged(warnings) }),
      ...(problem ? failedState(problem) : yield* succeededState),
    })
    return report
  }).pipe(Effect.catch((problem) => Effect.succeed(brokenOff(problem))))

/**
 * Runs the refreshes of one source. It stores a failure but no success, which is a whole round's to
 * claim. A refresh that fails is dropped, and the next round makes up for it.
 */
export const runRefresh = <Ports>(
  { source, refresh }: Required<Pick<Job<Ports>, "source" | "refresh">>,
  queued: readonly QueuedRefresh[],
): Effect.Effect<SyncReport, never, Ports | StatusPorts> =>
  Effect.gen(function* () {
    const report = yield* attempt(source, refresh(queued.flatMap(({ repoId }) => repoId ?? [])))
    yield* RefreshQueue.use((queue) => queue.remove(queued))
    const { problem } = report
    if (problem)
      yield* SyncSourceRepository.use((sources) => sources.save(source, failedState(problem)))
    return report
  }).pipe(Effect.catch((problem) => Effect.succeed(brokenOff(problem))))

/** Keeps a failure or a bug of one source from stopping any other. */
const attempt = <Ports>(
  source: SyncSource,
  work: Effect.Effect<SyncReport, SyncProblem, Ports>,
): Effect.Effect<SyncReport, never, Ports> =>
  work.pipe(
    Effect.catch((problem) => Effect.succeed(brokenOff(problem))),
    Effect.catchDefect((defect) =>
      Effect.as(
        Effect.logError(`A bug ended the sync of ${source.name}`, Cause.die(defect)),
        brokenOff({ message: "Internal error. The log has the details.", isUnavailable: true }),
      ),
    ),
  )

const brokenOff = (problem: SyncProblem): SyncReport => ({
  counts: undefined,
  warnings: [],
  problem,
})

const succeededState = Effect.map(currentInstant, (lastSucceededAt) => ({
  lastSucceededAt,
  problem: null,
  missingPermission: null,
}))

/** Every reader sees the state, and what the database says of a fault is for the operator alone. */
const failedState = (problem: SyncProblem): Partial<SourceState> => ({
  problem:
    problem instanceof FetchFailed || problem instanceof SaveFailed
      ? "The database failed during the round. The log has the details."
      : storable(problem.message),
  missingPermission: problem.missingPermission ?? null,
})

/** The first warnings, and how many more there are. */
export const abridged = (warnings: readonly string[]): readonly string[] => {
  const others = warnings.length - MAX_STORED_WARNINGS
  const first = warnings.slice(0, MAX_STORED_WARNINGS).map(storable)
  return others > 0 ? [...first, `and ${others} more warnings`] : first
}

const storable = (line: string): string => line.toWellFormed().replaceAll("\0", " ")
