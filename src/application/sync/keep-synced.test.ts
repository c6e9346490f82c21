import { Duration, Effect, Fiber, Logger } from "effect"
import { TestClock } from "effect/testing"
import { expect } from "vitest"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { SaveFailed } from "../../domain/shared/errors.ts"
import { Leases } from "../../domain/sync/leases.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { sourceOf } from "../../domain/sync/source.ts"
import { keepSynced } from "./keep-synced.ts"
import { listSyncStatus } from "./list-sync-status.ts"
import { repeatJobs } from "./repeat-jobs.ts"

const HOUR = Duration.hours(1)
const DONE = { counts: { read: 1 }, warnings: [] }

/** A job whose rounds come to `outcome`, and are counted. */
const jobOf = (kind, outcome = Effect.succeed(DONE)) => {
  const job = {
    source: sourceOf(kind, "acme"),
    outcome,
    rounds: 0,
    refreshed: [],
    round: Effect.suspend(() => (job.rounds++, job.outcome)),
    refresh: (repoIds) => Effect.suspend(() => (job.refreshed.push(repoIds), job.outcome)),
  }
  return job
}

const start = (work, logs = []) =>
  Effect.forkChild(
    Effect.provide(work, Logger.layer([Logger.make(({ message }) => logs.push(message[0]))])),
    { startImmediately: true },
  )

itInMemory(
  "a source that fails or has a bug stops no other, and says so until it succeeds",
  function* () {
    const jobs = [
      jobOf("owners", Effect.fail({ message: "Grant it.", missingPermission: "Contents: read" })),
      jobOf("repos", Effect.die(new Error("hunter2"))),
      jobOf("stars", Effect.fail(new SaveFailed({ message: "hunter2", isUnavailable: false }))),
      jobOf("teams"),
    ]
    const logs = []
    yield* start(repeatJobs(jobs, Duration.seconds(10)), logs)
    yield* TestClock.adjust("1 second")
    expect(yield* listSyncStatus()).toMatchObject([
      {
        source: "owners of acme",
        problem: "Grant it.",
        missingPermission: "Contents: read",
        lastSucceededAt: null,
      },
      { problem: expect.stringMatching(/^Internal error/) },
      { problem: expect.stringMatching(/^The database failed/) },
      { problem: null, lastSucceededAt: "1970-01-01T00:00:00.000000Z" },
    ])
    expect(logs).toContain("Cannot sync owners of acme. Grant it.")

    jobs[0].outcome = Effect.succeed(DONE)
    yield* TestClock.adjust("10 seconds")
    expect((yield* listSyncStatus())[0]).toMatchObject({
      problem: null,
      missingPermission: null,
      lastSucceededAt: "1970-01-01T00:00:10.000000Z",
    })
  },
)

itInMemory("a source that is away is tried again after one, two and four minutes", function* () {
  const job = jobOf("repos", Effect.fail({ message: "Away", isUnavailable: true }))
  yield* start(repeatJobs([job], HOUR))
  for (const [seconds, rounds] of [
    [59, 1],
    [2, 2],
    [118, 2],
    [2, 3],
    [238, 3],
    [2, 4],
  ]) {
    yield* TestClock.adjust(`${seconds} seconds`)
    expect(job.rounds).toBe(rounds)
  }
})

itInMemory("a new subject ends the pause once, also if its round fails", function* () {
  let subjects = []
  const job = Object.assign(jobOf("repos"), { subjects: Effect.sync(() => subjects) })
  yield* start(repeatJobs([job], HOUR))
  for (const [now, outcome, rounds] of [
    [[], job.outcome, 1],
    [["a"], job.outcome, 2],
    [["a", "b"], Effect.fail({ message: "Refused" }), 3],
    [["b"], job.outcome, 3],
  ]) {
    subjects = now
    job.outcome = outcome
    yield* TestClock.adjust("3 seconds")
    expect(job.rounds).toBe(rounds)
    yield* TestClock.adjust("1 minute")
    expect(job.rounds).toBe(rounds)
  }
})

itInMemory("a warning is logged once, and stays in the status", function* () {
  const logs = []
  const job = jobOf("owners", Effect.succeed({ ...DONE, warnings: ["Odd"] }))
  yield* start(repeatJobs([job], Duration.seconds(1)), logs)
  yield* TestClock.adjust("3 seconds")
  expect([job.rounds, logs.filter((line) => line === "Odd").length]).toEqual([4, 1])
  expect(yield* listSyncStatus()).toMatchObject([{ warnings: ["Odd"] }])
})

itInMemory(
  "a queued refresh runs during the pause, and one that meets an outage brings the round forward",
  function* () {
    const [teams, owners] = [jobOf("teams"), jobOf("owners")]
    const queue = (repoId) =>
      RefreshQueue.use(({ add }) => add([{ source: owners.source.name, repoId }]))
    yield* start(repeatJobs([teams, owners], HOUR))
    yield* TestClock.adjust("1 second")
    yield* Effect.forEach([1n, 2n, null], queue)
    expect(yield* listSyncStatus()).toMatchObject([{ pendingCount: 3 }, { pendingCount: 0 }])
    yield* TestClock.adjust("10 seconds")
    expect([teams.refreshed, owners.refreshed, owners.rounds]).toEqual([[], [[1n, 2n]], 1])

    owners.outcome = Effect.fail({ message: "Away", isUnavailable: true })
    yield* queue(3n)
    yield* TestClock.adjust("10 seconds")
    yield* queue(4n)
    yield* TestClock.adjust("60 seconds")
    expect([owners.refreshed.length, owners.rounds]).toEqual([2, 2])
  },
)

itInMemory("of two servers one syncs, and the other takes over when it stops", function* () {
  const [first, second] = [jobOf("repos"), jobOf("repos")]
  const leader = yield* start(keepSynced(first, HOUR))
  yield* start(keepSynced(second, HOUR))
  yield* TestClock.adjust("1 minute")
  expect([first.rounds, second.rounds]).toEqual([1, 0])
  yield* Fiber.interrupt(leader)
  yield* TestClock.adjust("2 seconds")
  expect(second.rounds).toBe(1)
})

itInMemory(
  "a server that loses the database stops its round before another can start one",
  function* () {
    const leases = yield* Leases
    let isAway = false
    let isRunning = false
    const endless = Effect.sync(() => (isRunning = true)).pipe(
      Effect.andThen(Effect.never),
      Effect.ensuring(Effect.sync(() => (isRunning = false))),
    )
    const unreliable = {
      ...leases,
      hold: (...args) => Effect.suspend(() => (isAway ? Effect.never : leases.hold(...args))),
      release: () => Effect.never,
    }
    yield* start(
      Effect.provideService(keepSynced(jobOf("repos", endless), HOUR), Leases, unreliable),
    )
    const overlaps = []
    yield* start(
      keepSynced(
        jobOf(
          "repos",
          Effect.sync(() => (overlaps.push(isRunning), DONE)),
        ),
        HOUR,
      ),
    )
    yield* TestClock.adjust("10 seconds")
    expect(isRunning).toBe(true)
    isAway = true
    yield* TestClock.adjust("20 seconds")
    expect(overlaps).toEqual([false])
  },
)
