import { isDeepStrictEqual } from "node:util"
import { Effect, Layer } from "effect"
import {
  groupRecords,
  keysOf,
  newerRecords,
} from "../../../src/domain/advisories/advisory-grouping.ts"
import { headOf } from "../../../src/domain/advisories/advisory-record.ts"
import { AdvisoryRepository } from "../../../src/domain/advisories/advisory-repository.ts"
import { advisoryNotFound, recordsFoundBy } from "../../../src/domain/advisories/advisory.ts"
import { FeedPositions } from "../../../src/domain/advisories/feed-positions.ts"
import { MatchStore } from "../../../src/domain/advisories/match-store.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { foundOr, type InMemoryTables } from "../in-memory-tables.ts"

export const groupsIn = ({ advisoryRecords }: InMemoryTables) =>
  groupRecords([...advisoryRecords.values()].map(headOf))

export const groupWith = (tables: InMemoryTables, idKey) =>
  groupsIn(tables).find(({ records }) => records.flatMap(keysOf).includes(idKey))

export const recordKeysFoundBy = (tables: InMemoryTables, idKey) => {
  const group = groupWith(tables, idKey)
  return group ? recordsFoundBy(group, idKey) : []
}

export const knownEcosystemsIn = ({ advisoryRecords, wholeEcosystems }: InMemoryTables) => ({
  advised: new Set([...advisoryRecords.values()].flatMap((record) => headOf(record).ecosystems)),
  whole: wholeEcosystems,
})

export const inMemoryAdvisoryRepository = (tables: InMemoryTables) => {
  const { advisoryRecords: records } = tables
  const stamps = (ids) =>
    new Map(
      ids.map(foldCase).flatMap((key) => {
        if (!records.has(key)) return []
        const { modified, ecosystems, isIncomplete = false } = headOf(records.get(key))
        return [[key, { modified, ecosystems, isIncomplete }]]
      }),
    )
  const groupsWith = (idKeys) =>
    groupsIn(tables).filter((group) => group.records.flatMap(keysOf).some((key) => idKeys.has(key)))
  const isInScope = (scope, { groupKey, versionId }) =>
    scope.groupKeys?.includes(groupKey) ?? scope.versions.some(({ id }) => id === versionId)
  const positions = new Map()

  return Layer.mergeAll(
    Layer.succeed(AdvisoryRepository, {
      findGroup: (id) =>
        Effect.suspend(() => foundOr(groupWith(tables, foldCase(id)), advisoryNotFound(id))),

      knownEcosystems: Effect.sync(() => knownEcosystemsIn(tables)),

      stampsOf: (ids) => Effect.sync(() => stamps(ids)),

      store: (given) =>
        Effect.sync(() => {
          const newer = newerRecords(given, stamps(given.map(({ id }) => id)))
          const newKeys = newer.records.flatMap(keysOf)
          const before = groupsWith(new Set(newKeys))
          for (const record of newer.records) records.set(foldCase(record.id), record)
          const oldKeys = before.flatMap((group) => group.records.flatMap(keysOf))
          const after = groupsWith(new Set([...newKeys, ...oldKeys]))
          return {
            outcomes: newer.outcomes,
            groupKeys: [...before, ...after].map(({ key }) => key),
          }
        }),

      markWhole: (ecosystems) =>
        Effect.sync(() => ecosystems.forEach((each) => tables.wholeEcosystems.add(each))),

      optimize: Effect.void,
    }),

    Layer.succeed(MatchStore, {
      load: (scope) =>
        Effect.sync(() => ({
          versions: scope.versions ?? [...tables.versions.values()],
          packages: groupsIn(tables)
            .filter(({ key }) => scope.groupKeys?.includes(key) ?? true)
            .flatMap((group) =>
              group.records.flatMap(({ id }) =>
                records
                  .get(foldCase(id))
                  .affected.map((each) => ({ ...each, recordKey: foldCase(id), group })),
              ),
            ),
        })),

      replace: (scope, matches) =>
        Effect.sync(() => {
          const before = tables.matches.filter((match) => isInScope(scope, match))
          tables.matches = [
            ...tables.matches.filter((match) => !isInScope(scope, match)),
            ...matches,
          ]
          const ofVersion = (all, id) => new Set(all.filter(({ versionId }) => versionId === id))
          return [...new Set([...before, ...matches].map(({ versionId }) => versionId))]
            .map((versionId) => ({
              versionId,
              had: ofVersion(before, versionId),
              has: ofVersion(matches, versionId),
            }))
            .filter(({ had, has }) => !isDeepStrictEqual(had, has))
            .map(({ versionId, had, has }) => ({
              versionId,
              removedMatches: Math.max(had.size - has.size, 0),
            }))
        }),

      estimateWork: (given) => Effect.succeed(given.map(() => 0)),

      // Only a migration fills this queue.
      takeQueued: () => Effect.succeed([]),
      queuedCount: Effect.succeed(0),
    }),

    Layer.succeed(FeedPositions, {
      of: (feed) => Effect.sync(() => new Map(positions.get(feed))),
      save: (feed, ecosystem, readThrough) =>
        Effect.sync(
          () => void positions.set(feed, new Map(positions.get(feed)).set(ecosystem, readThrough)),
        ),
    }),
  )
}
