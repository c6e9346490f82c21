import { Effect, Layer } from "effect"
import { AlertRepository } from "../../../src/domain/alerts/alert-repository.ts"
import { alertNotFound, urgencyOf } from "../../../src/domain/alerts/alert.ts"
import { blindSpotsOf, ScanStatuses } from "../../../src/domain/alerts/blind-spot.ts"
import { ExposureRepository } from "../../../src/domain/alerts/exposure.ts"
import { acceptsPackage } from "../../../src/domain/packages/package-filter.ts"
import { groupBy } from "../../../src/domain/shared/collections.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import {
  knownEcosystemsIn,
  recordKeysFoundBy,
} from "../advisories/in-memory-advisory-repository.ts"
import { acceptsUse } from "../dependencies/in-memory-dependency-repository.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

const holds = (wanted, test) => wanted === undefined || test(wanted)
const overlaps = (left, right) => left.some((each) => right.includes(each))

export const teamsOf = ({ teams }: InMemoryTables, repoId) =>
  [...teams.values()].filter(({ repoIds }) => repoIds.includes(repoId))

export const belongsTo = (tables: InMemoryTables, parent, repoId) =>
  !parent ||
  parent.repoId === repoId ||
  teamsOf(tables, repoId).some(({ id }) => id === parent.teamId)

export const alertsIn = (tables: InMemoryTables, { parent, filter }) =>
  [...tables.alerts.values()]
    .filter(({ alert, findings }) => {
      const teams = teamsOf(tables, alert.repoId)
      const isOfAdvisory = (key) =>
        overlaps(alert.recordKeys, [key, ...recordKeysFoundBy(tables, key)]) ||
        (alert.state === "CLOSED" && foldCase(alert.advisoryId) === key)
      const isOfPackage = (wanted) =>
        wanted.isDirect === undefined
          ? alert.versions.some((version) =>
              acceptsPackage(wanted, {
                ...alert,
                name: alert.packageName,
                version: version || null,
              }),
            )
          : findings.some(({ use }) => acceptsUse(wanted, use))
      return (
        belongsTo(tables, parent, alert.repoId) &&
        holds(filter.states, (states) => states.includes(alert.state)) &&
        holds(filter.advisory, isOfAdvisory) &&
        holds(filter.package, isOfPackage) &&
        holds(filter.repoId, (id) => id === alert.repoId) &&
        holds(filter.teamIds, (ids) => teams.some(({ id }) => ids.includes(id))) &&
        holds(filter.hasTeam, (flag) => flag === teams.length > 0) &&
        holds(filter.severities, (severities) => severities.includes(alert.severity)) &&
        holds(filter.kinds, (kinds) => kinds.includes(alert.kind)) &&
        holds(filter.verdict, (verdict) => verdict === alert.verdict) &&
        holds(filter.scope, (scope) => scope === (alert.scope ?? "RUNTIME")) &&
        holds(filter.hasFix, (flag) => flag === (alert.fixedIn !== null)) &&
        holds(filter.isArchived, (flag) => flag === tables.repos.get(alert.repoId).isArchived) &&
        holds(filter.openedSince, (since) => alert.openedAt >= since) &&
        holds(filter.closedSince, (since) => alert.closedAt !== null && alert.closedAt >= since)
      )
    })
    .map(({ alert }) => alert)

const scanStatusIn = ({ snapshots, reportAttempts, ...tables }: InMemoryTables, repoId) => ({
  manifests: snapshots.get(repoId)?.manifests.map(({ path, source, dependencies }) => ({
    path,
    source,
    ecosystems: dependencies.map(({ ecosystem }) => ecosystem),
  })),
  reportOutcome: reportAttempts.get(repoId)?.outcome ?? null,
  hasHistory: tables.history.some((row) => row.repoId === repoId),
  isQueued: tables.alertQueue.has(repoId),
  isGone: tables.repos.get(repoId)?.goneAt !== null,
})

export const hasBlindSpotIn = (tables: InMemoryTables, repoId) =>
  blindSpotsOf(scanStatusIn(tables, repoId), knownEcosystemsIn(tables)).length > 0

const exposuresIn = (tables: InMemoryTables, filter) =>
  tables.history
    .map((row) => {
      const repo = tables.repos.get(row.repoId)
      const version = [...tables.versions.values()].find(({ id }) => id === row.versionId)
      const until = row.until ?? (repo.goneAt && [row.since, repo.goneAt].sort()[1])
      return { ...row, repo, version, until }
    })
    .filter(({ version, since, until }) => {
      const isCovered = (key) =>
        tables.matches.some(
          (match) =>
            match.versionId === version.id &&
            overlaps(match.recordKeys, recordKeysFoundBy(tables, key)),
        )
      return (
        holds(filter.package, (wanted) => acceptsPackage(wanted, version)) &&
        holds(filter.advisory, isCovered) &&
        holds(filter.since, (instant) => until === null || until >= instant) &&
        holds(filter.until, (instant) => since <= instant)
      )
    })
    .sort(
      byText(({ repo, since, version }) =>
        [foldCase(repo.fullName), since, version.nameKey, version.version].join("\0"),
      ),
    )
    .map(({ repo, version: { ecosystem, name, version }, since, until }) => ({
      repo,
      ecosystem,
      package: { name, version },
      since,
      until,
    }))

const ORDERS = {
  URGENCY: (left, right) => urgencyOf(right) - urgencyOf(left) || Number(left.id - right.id),
  NEWEST: (left, right) => Number(right.id - left.id),
  OLDEST: (left, right) => Number(left.id - right.id),
}

export const inMemoryAlertRepository = (tables: InMemoryTables) => {
  const facetValues = {
    states: ({ state }) => state,
    severities: ({ severity }) => severity,
    ecosystems: ({ ecosystem }) => ecosystem,
    teams: ({ repoId }) => teamsOf(tables, repoId).map(({ slug }) => slug),
  }
  return Layer.mergeAll(
    Layer.succeed(AlertRepository, {
      findById: (id) =>
        Effect.suspend(() => foundOr(tables.alerts.get(id)?.alert, alertNotFound(id))),

      list: (query, order, range) =>
        Effect.sync(() => pageOf(alertsIn(tables, query).sort(ORDERS[order]), range)),

      countFacet: (facet, query) =>
        Effect.sync(() =>
          [...groupBy(alertsIn(tables, query).flatMap(facetValues[facet]), (value) => value)]
            .map(([value, { length }]) => ({ value, count: length }))
            .sort(byText(({ value }) => value))
            .sort((left, right) => right.count - left.count),
        ),

      eventsOf: (id, limit) =>
        Effect.sync(() =>
          tables.alertEvents
            .filter(({ alertId }) => alertId === id)
            .reverse()
            .slice(0, limit),
        ),

      lastEventId: Effect.sync(() => tables.alertEvents.at(-1)?.id ?? 0n),

      eventsBetween: ({ after, through }, filter, limit) =>
        Effect.sync(() => {
          const wanted = new Set(alertsIn(tables, { filter }).map(({ id }) => id))
          return tables.alertEvents
            .filter(({ id, alertId }) => id > after && id <= through && wanted.has(alertId))
            .slice(0, limit)
        }),

      notices: tables.alertSubscribers.feed,
    }),

    Layer.succeed(ExposureRepository, {
      list: (filter, range) => Effect.sync(() => pageOf(exposuresIn(tables, filter), range)),
      hasEcosystem: (name) =>
        Effect.sync(() =>
          [...tables.versions.values()].some(({ ecosystem }) => ecosystem === name),
        ),
    }),

    Layer.succeed(ScanStatuses, {
      of: (repoId) => Effect.sync(() => scanStatusIn(tables, repoId)),
    }),
  )
}
