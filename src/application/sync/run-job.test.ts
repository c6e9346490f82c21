import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { storeSources } from "../../../test/support/sync/sources.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { SaveFailed } from "../../domain/shared/errors.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { sourceOf } from "../../domain/sync/source.ts"
import { SyncSourceRepository } from "../../domain/sync/sync-status.ts"
import { findSyncStatus } from "./find-sync-status.ts"
import { runRefresh, runRound } from "./run-job.ts"

const source = sourceOf("owners", "acme")
const status = findSyncStatus(source.name)
const queued = RefreshQueue.use((queue) => queue.of([source.name]))
const enqueue = (repoId) =>
  RefreshQueue.use((queue) => queue.add([{ source: source.name, repoId }]))
const done = (warnings = []) => Effect.succeed({ counts: { read: 1 }, warnings })
const refused = Effect.fail({ message: "Refused" })

itInMemory("a round does what was queued before it, but not what came during it", function* () {
  yield* storeSources(source)
  yield* enqueue(1n)
  yield* runRound({ source, round: Effect.andThen(enqueue(2n), done()) })
  expect(yield* queued).toMatchObject([{ repoId: 2n }])
})

itInMemory(
  "a round that breaks off keeps the warnings, the queue and the last success",
  function* () {
    yield* runRound({ source, round: done(["Odd"]) })
    yield* enqueue(1n)
    yield* runRound({ source, round: refused })
    expect(yield* status).toMatchObject({
      problem: "Refused",
      warnings: ["Odd"],
      pendingCount: 1,
      lastSucceededAt: "1970-01-01T00:00:00.000000Z",
    })
  },
)

itInMemory("a round stores its first 100 warnings, as text that a database takes", function* () {
  yield* runRound({ source, round: done(Array(103).fill("a\0b\ud800")) })
  expect((yield* status).warnings).toEqual([...Array(100).fill("a b\ufffd"), "and 3 more warnings"])
})

itInMemory("a round whose status cannot be stored reports that, and does not run", function* () {
  const problem = new SaveFailed({ message: "Away", isUnavailable: true })
  const report = yield* Effect.updateService(
    runRound({ source, round: refused }),
    SyncSourceRepository,
    (sources) => ({ ...sources, save: () => problem }),
  )
  expect(report).toEqual({ counts: undefined, warnings: [], problem })
})

itInMemory("a refresh stores a failure but no success, and is dropped either way", function* () {
  yield* storeSources(source)
  for (const outcome of [refused, done()]) {
    yield* enqueue(1n)
    yield* runRefresh({ source, refresh: () => outcome }, yield* queued)
    expect(yield* status).toMatchObject({
      problem: "Refused",
      lastSucceededAt: null,
      pendingCount: 0,
    })
  }
})
