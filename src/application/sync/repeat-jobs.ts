import { Clock, Duration, Effect } from "effect"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import type { Job } from "./jobs.ts"
import { abridged, runRefresh, runRound, type StatusPorts } from "./run-job.ts"

const MINUTE = 60_000
const QUEUE_POLL_MILLIS = 2000
const MAX_RETRY_MILLIS = 15 * MINUTE

/**
 * Runs a round of each job in turn, and their queued refreshes during the pause that follows. After
 * an outage or a rate limit, the pause is at most a minute, doubling to a quarter of an hour.
 */
export const repeatJobs = Effect.fnUntraced(function* <Ports>(
  jobs: readonly Job<Ports>[],
  pause: Duration.Duration,
): Effect.fn.Return<never, never, Ports | StatusPorts> {
  const log = makeReportLog()
  for (let retries = 0; ;) {
    const reports = yield* Effect.forEach(jobs, (job) =>
      Effect.tap(runRound(job), (report) => log(job, report)),
    )
    const pauseAfter = (latest: readonly SyncReport[]): number =>
      Math.min(
        Duration.toMillis(pause),
        latest.some(isUnfinished) ? Math.min(MINUTE * 2 ** retries, MAX_RETRY_MILLIS) : Infinity,
      )
    let dueAt = (yield* Clock.currentTimeMillis) + pauseAfter(reports)
    for (let now; (now = yield* Clock.currentTimeMillis) < dueAt;) {
      yield* Effect.sleep(Math.min(QUEUE_POLL_MILLIS, dueAt - now))
      dueAt = Math.min(dueAt, now + pauseAfter(yield* runRefreshes(jobs)) + QUEUE_POLL_MILLIS)
    }
    retries = reports.some(isUnfinished) ? retries + 1 : 0
  }
})

const isUnfinished = ({ problem, isCutShort }: SyncReport): boolean =>
  isCutShort === true || problem?.isUnavailable === true

const runRefreshes = Effect.fnUntraced(function* <Ports>(
  jobs: readonly Job<Ports>[],
): Effect.fn.Return<SyncReport[], never, Ports | StatusPorts> {
  const names = jobs.flatMap(({ source, refresh }) => (refresh ? source.name : []))
  if (names.length === 0) return []
  // One read for all, so that the refreshes of one delivery run together and in the jobs' order.
  const queued = yield* Effect.orElseSucceed(
    RefreshQueue.use((queue) => queue.of(names)),
    () => [],
  )
  const reports: SyncReport[] = []
  for (const { refresh, ...job } of jobs) {
    const own = queued.filter(({ source }) => source === job.source.name)
    if (!refresh || own.length === 0) continue
    const report = yield* runRefresh({ ...job, refresh }, own)
    yield* logOutcome(job, report, "Refreshed")
    reports.push(report)
  }
  return reports
})

/** Logs each round, but a warning only if the source's round before did not have it. */
const makeReportLog = (): (<Ports>(job: Job<Ports>, report: SyncReport) => Effect.Effect<void>) => {
  const logged = new Map<string, ReadonlySet<string>>()
  return Effect.fnUntraced(function* (job, report) {
    const source = job.source.name
    const warnings = abridged(report.warnings)
    for (const warning of warnings.filter((each) => !logged.get(source)?.has(each))) {
      yield* Effect.annotateLogs(Effect.logWarning(warning), { source })
    }
    if (report.counts) logged.set(source, new Set(warnings))
    yield* logOutcome(job, report, "Synced")
  })
}

const logOutcome = <Ports>(
  { source }: Job<Ports>,
  { counts, problem }: SyncReport,
  verb: string,
): Effect.Effect<void> =>
  Effect.annotateLogs(
    problem
      ? Effect.logError(`Cannot sync ${source.name}. ${problem.message}`)
      : Effect.logInfo(`${verb} ${source.name}`),
    { source: source.name, ...counts, missingPermission: problem?.missingPermission },
  )
