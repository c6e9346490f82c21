import { Clock, Duration, Effect, Number } from "effect"
import { doubling, startBackoff } from "../../domain/shared/backoff.ts"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import type { Job } from "./jobs.ts"
import { abridged, runRefresh, runRound, type StatusPorts } from "./run-job.ts"

const MINUTE = 60_000
const QUEUE_POLL_MILLIS = 2000
const RETRY_SCHEDULE = doubling("1 minute", "15 minutes")

/**
 * Runs a round of each job in turn, and their queued refreshes during the pause that follows. After
 * an outage or a rate limit, the pause is at most a minute, doubling to a quarter of an hour. A job's
 * new subject ends it at once.
 */
export const repeatJobs = Effect.fnUntraced(function* <Ports>(
  jobs: readonly Job<Ports>[],
  pause: Duration.Duration,
): Effect.fn.Return<never, never, Ports | StatusPorts> {
  const log = makeReportLog()
  for (let backoff = yield* startBackoff(RETRY_SCHEDULE); ;) {
    const unfinished = new Set<Job<Ports>>()
    // Read first, so that a subject that comes during the rounds is new, and one that fails is not.
    const hasNewSubject = yield* watchSubjects(jobs)
    for (const job of jobs) {
      const report = yield* runRound(job)
      yield* log(job, report)
      if (isUnfinished(report)) unfinished.add(job)
    }
    const retryMillis = Duration.toMillis((yield* backoff) ?? pause)
    if (unfinished.size === 0) backoff = yield* startBackoff(RETRY_SCHEDULE)
    yield* refreshDuring(Duration.toMillis(pause), retryMillis, jobs, unfinished, hasNewSubject)
  }
})

/** Returns a test of whether any job has gained a subject since. A read that fails finds none. */
const watchSubjects = <Ports>(
  jobs: readonly Job<Ports>[],
): Effect.Effect<Effect.Effect<boolean, never, Ports>, never, Ports> => {
  const read = Effect.forEach(jobs, ({ source, subjects = Effect.succeed([]) }) =>
    Effect.map(subjects, (names) => names.map((name) => `${source.name}: ${name}`)),
  ).pipe(
    Effect.map((lists) => lists.flat()),
    Effect.orElseSucceed((): string[] => []),
  )
  return Effect.map(read, (before) =>
    Effect.map(read, (now) => now.some((subject) => !before.includes(subject))),
  )
}

/** Once a job is unfinished, the pause ends within `retryMillis`, and its refreshes wait for that. */
const refreshDuring = Effect.fnUntraced(function* <Ports>(
  pauseMillis: number,
  retryMillis: number,
  jobs: readonly Job<Ports>[],
  unfinished: Set<Job<Ports>>,
  hasNewSubject: Effect.Effect<boolean, never, Ports>,
): Effect.fn.Return<void, never, Ports | StatusPorts> {
  let now = yield* Clock.currentTimeMillis
  let dueAt = now + pauseMillis
  for (let restMillis = QUEUE_POLL_MILLIS; ; now = yield* Clock.currentTimeMillis) {
    if (unfinished.size > 0) dueAt = Math.min(dueAt, now + retryMillis)
    if (now + restMillis >= dueAt) return yield* Effect.sleep(Math.max(dueAt - now, 0))
    yield* Effect.sleep(restMillis)
    const [askingTook, isDue] = yield* Effect.timed(hasNewSubject)
    if (isDue) return
    const [took, failed] = yield* Effect.timed(
      runRefreshes(jobs.filter((job) => !unfinished.has(job))),
    )
    for (const job of failed) unfinished.add(job)
    // A flood of deliveries, as when a directory is synced to GitHub, gets a quarter of the time.
    // Asking for subjects goes on all day, and gets a fiftieth.
    restMillis = Number.clamp(3 * Duration.toMillis(took) + 49 * Duration.toMillis(askingTook), {
      minimum: QUEUE_POLL_MILLIS,
      maximum: MINUTE,
    })
  }
})

const isUnfinished = ({ problem, isCutShort }: SyncReport): boolean =>
  isCutShort === true || problem?.isUnavailable === true

/** Returns the jobs that it left unfinished. */
const runRefreshes = Effect.fnUntraced(function* <Ports>(
  jobs: readonly Job<Ports>[],
): Effect.fn.Return<Job<Ports>[], never, Ports | StatusPorts> {
  const names = jobs.flatMap(({ source, refresh }) => (refresh ? source.name : []))
  if (names.length === 0) return []
  // One read for all, so that the refreshes of one delivery run together and in the jobs' order.
  const queued = yield* Effect.orElseSucceed(
    RefreshQueue.use((queue) => queue.of(names)),
    () => [],
  )
  const unfinished: Job<Ports>[] = []
  for (const job of jobs) {
    const { refresh } = job
    const own = queued.filter(({ source }) => source === job.source.name)
    if (!refresh || own.length === 0) continue
    const report = yield* runRefresh({ ...job, refresh }, own)
    yield* logOutcome(job, report, "Refreshed")
    if (isUnfinished(report)) unfinished.push(job)
  }
  return unfinished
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
