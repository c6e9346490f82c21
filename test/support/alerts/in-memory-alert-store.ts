import { Effect, Layer } from "effect"
import { keysOf } from "../../../src/domain/advisories/advisory-grouping.ts"
import { AlertStore, WHOLE_REPO_WORK } from "../../../src/domain/alerts/alert-store.ts"
import { groupBy } from "../../../src/domain/shared/collections.ts"
import { groupsIn } from "../advisories/in-memory-advisory-repository.ts"
import { usesIn } from "../dependencies/in-memory-dependency-repository.ts"
import { byText, type InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryAlertStore = (tables: InMemoryTables) => {
  const { alerts, alertQueue, repos, nextId } = tables
  const isNamed = ({ nameKeys }, nameKey) => nameKeys?.includes(nameKey) ?? true
  const enqueue = (repoId, nameKey, work) => {
    const queued = alertQueue.get(repoId) ?? new Map()
    alertQueue.set(repoId, queued.set(nameKey, Math.max(work, queued.get(nameKey) ?? 0)))
  }

  return Layer.succeed(AlertStore, {
    load: (scope) =>
      Effect.sync(() => ({
        repos: scope.repoIds
          .filter((id) => repos.has(id))
          .map((repoId) => ({
            repoId,
            isGone: repos.get(repoId).goneAt !== null,
            alerts: [...alerts.values()]
              .map(({ alert }) => alert)
              .filter((alert) => alert.repoId === repoId && isNamed(scope, alert.nameKey)),
            uses: usesIn(tables, repoId).filter(({ nameKey }) => isNamed(scope, nameKey)),
          })),
        matches: groupBy(
          tables.matches.toSorted(byText(({ groupKey }) => groupKey)),
          ({ versionId }) => versionId,
        ),
        groupKeys: new Map(
          groupsIn(tables).flatMap(({ key, records }) =>
            records.flatMap(keysOf).map((id) => [id, key]),
          ),
        ),
      })),

    store: (scope, outcomes, occasion) =>
      Effect.sync(() => {
        for (const { alert, isChanged, event, findings } of outcomes) {
          const id = alert.id ?? nextId()
          alerts.set(id, { alert: isChanged ? { ...alert, id } : alerts.get(id).alert, findings })
          if (event)
            tables.alertEvents.push({ id: nextId(), alertId: id, kind: event, ...occasion })
        }
        if (outcomes.some(({ event }) => event)) tables.alertSubscribers.publish(true)
        for (const repoId of scope.repoIds) {
          const left = [...(alertQueue.get(repoId) ?? [])].filter(([key]) => !isNamed(scope, key))
          if (left.length > 0) alertQueue.set(repoId, new Map(left))
          else alertQueue.delete(repoId)
        }
      }),

    queueUsersOf: (rematched) =>
      Effect.sync(() => {
        for (const { versionId, removedMatches } of rematched) {
          const { nameKey } = [...tables.versions.values()].find(({ id }) => id === versionId)
          const work =
            removedMatches + tables.matches.filter((match) => match.versionId === versionId).length
          for (const row of tables.history) {
            if (row.versionId === versionId && row.until === null)
              enqueue(row.repoId, nameKey, work)
          }
        }
      }),

    queueClosedOf: (groupKeys) =>
      Effect.sync(() => {
        const keys = groupsIn(tables)
          .filter(({ key }) => groupKeys.includes(key))
          .flatMap(({ records }) => records.flatMap(keysOf))
        const all = [...alerts.values()].map(({ alert }) => alert)
        for (const { repoId, nameKey, state, recordKeys } of all) {
          const hasOpen = all.some(
            (each) => each.repoId === repoId && each.nameKey === nameKey && each.state !== "CLOSED",
          )
          if (state === "CLOSED" && hasOpen && recordKeys.some((key) => keys.includes(key)))
            enqueue(repoId, nameKey, 1)
        }
      }),

    queueRepos: (repoIds) =>
      Effect.sync(() => repoIds.forEach((id) => enqueue(id, null, WHOLE_REPO_WORK))),

    firstQueued: (limit) =>
      Effect.sync(() =>
        [...alertQueue]
          .sort(([left], [right]) => Number(left - right))
          .slice(0, limit)
          .map(([repoId, queued]) => ({
            repoId,
            nameKeys: queued.has(null) ? undefined : [...queued.keys()],
            work: [...queued.values()].reduce((sum, work) => sum + work),
          })),
      ),

    queuedCount: Effect.sync(() => alertQueue.size),

    optimize: Effect.void,
  })
}
