import { Clock, Duration, Effect, Layer } from "effect"
import { Leases } from "../../../src/domain/sync/leases.ts"
import { RefreshQueue } from "../../../src/domain/sync/refresh-queue.ts"
import { sourceNotFound, SyncSourceRepository } from "../../../src/domain/sync/sync-status.ts"
import { byText, foundOr, type InMemoryTables } from "../in-memory-tables.ts"

const NEW_STATE = { lastSucceededAt: null, problem: null, missingPermission: null, warnings: [] }

export const inMemorySyncRepositories = ({ nextId }: InMemoryTables) => {
  const sources = new Map()
  const leases = new Map()
  let queue = []
  const remove = (name) => {
    queue = queue.filter(({ source }) => source !== name)
    return sources.delete(name)
  }

  return Layer.mergeAll(
    Layer.succeed(SyncSourceRepository, {
      all: Effect.sync(() => [...sources.values()].sort(byText(({ name }) => name))),
      save: (source, state) =>
        Effect.sync(() => {
          sources.set(source.name, {
            ...NEW_STATE,
            ...sources.get(source.name),
            ...source,
            ...state,
          })
        }),
      remove: (name) => Effect.suspend(() => foundOr(remove(name), sourceNotFound(name))),
      removeIfNeverSucceeded: ({ name }) =>
        Effect.sync(() => void (sources.get(name)?.lastSucceededAt ?? remove(name))),
    }),

    Layer.succeed(RefreshQueue, {
      add: (refreshes) =>
        Effect.sync(() => {
          const added = refreshes.filter(({ source }) => sources.has(source))
          for (const { source, repoId } of added) {
            queue = queue.filter((other) => other.source !== source || other.repoId !== repoId)
            queue.push({ source, repoId, ticket: String(nextId()) })
          }
          return added.length > 0
        }),
      of: (names) => Effect.sync(() => queue.filter(({ source }) => names.includes(source))),
      remove: (done) =>
        Effect.sync(() => {
          queue = queue.filter(({ ticket }) => !done.some((each) => each.ticket === ticket))
        }),
    }),

    Layer.succeed(Leases, {
      hold: (name, holder, duration) =>
        Effect.map(Clock.currentTimeMillis, (now) => {
          const lease = leases.get(name)
          if (lease && lease.holder !== holder && lease.expiresAt > now) return false
          leases.set(name, { holder, expiresAt: now + Duration.toMillis(duration) })
          return true
        }),
      release: (name, holder) =>
        Effect.sync(() => void (leases.get(name)?.holder === holder && leases.delete(name))),
    }),
  )
}
