import { Effect, Layer, Result, Stream, Struct } from "effect"
import { noticesOf } from "../../../src/domain/catalog/repo-change.ts"
import { RepoRepository } from "../../../src/domain/catalog/repo-repository.ts"
import { RepoWorkingSet } from "../../../src/domain/catalog/repo-working-set.ts"
import { repoNotFound } from "../../../src/domain/catalog/repo.ts"
import { Subscribers } from "../../../src/domain/shared/feed.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { alertsIn, hasBlindSpotIn } from "../alerts/in-memory-alert-repository.ts"
import { findingsIn } from "../alerts/in-memory-finding-repository.ts"
import { usagesIn } from "../dependencies/in-memory-dependency-repository.ts"
import { foundOr, type InMemoryTables } from "../in-memory-tables.ts"
import { worstStateWhere } from "../monitoring/in-memory-service-repository.ts"
import { compareValues, matches, plainFacet, plainList, sortValues } from "./plain-repo-list.ts"

export const inMemoryRepoRepository = (tables: InMemoryTables) => {
  const { repos, teams, snapshots } = tables
  const subscribers = new Subscribers()
  const announce = (transitions) => {
    for (const notice of noticesOf(transitions)) subscribers.publish(notice)
  }
  const slugsOf = (repo) =>
    [...teams.values()].filter((team) => team.repoIds.includes(repo.id)).map(({ slug }) => slug)
  const isOwnedByAny = (repo, keys) => slugsOf(repo).some((slug) => keys.includes(foldCase(slug)))
  const stateOf = ({ id }) => worstStateWhere(tables, ({ repoId }) => repoId === id)
  const matching = ({
    team,
    hasTeam,
    healthStates,
    hasSnapshot,
    dependsOn,
    hasFinding,
    hasAlert,
    hasBlindSpot,
    ...filter
  }) =>
    [...repos.values()]
      .filter((repo) => matches(repo, filter))
      .filter((repo) => !team || isOwnedByAny(repo, [team]))
      .filter((repo) => !filter.teams || isOwnedByAny(repo, filter.teams))
      .filter((repo) => !healthStates || healthStates.includes(stateOf(repo)))
      .filter((repo) => hasSnapshot === undefined || hasSnapshot === snapshots.has(repo.id))
      .filter((repo) => hasTeam === undefined || hasTeam === slugsOf(repo).length > 0)
      .filter((repo) => !dependsOn || usagesIn(tables, repo, dependsOn).length > 0)
      .filter(
        (repo) => !hasFinding || findingsIn(tables, hasFinding).some((each) => each.repo === repo),
      )
      .filter(
        ({ id }) =>
          !hasAlert || alertsIn(tables, { parent: { repoId: id }, filter: hasAlert }).length > 0,
      )
      .filter(({ id }) => hasBlindSpot === undefined || hasBlindSpot === hasBlindSpotIn(tables, id))
  const sorted = (query) => plainList(matching(query.filter), query)
  const listed = () => matching({})
  // Only the selected fields come back, so that a use case that needs others fails here too.
  const narrow = (repo, fields) =>
    fields ? Struct.pick(repo, ["id", "isPrivate", ...fields]) : repo
  const foundOrFail = (repo, key, fields) =>
    foundOr(repo && narrow(repo, fields), repoNotFound(key))

  return Layer.succeed(RepoRepository, {
    findById: (id, fields) => Effect.suspend(() => foundOrFail(repos.get(id), id, fields)),

    findByIds: (ids, fields) =>
      Effect.sync(() =>
        ids.flatMap((id) => repos.get(id) ?? []).map((repo) => narrow(repo, fields)),
      ),

    findByName: (fullName, fields) =>
      Effect.suspend(() =>
        foundOrFail(
          listed().find((repo) => foldCase(repo.fullName) === foldCase(fullName)),
          fullName,
          fields,
        ),
      ),

    findIdsByShortName: (name) =>
      Effect.sync(() =>
        listed().flatMap((repo) => (foldCase(repo.name) === foldCase(name) ? repo.id : [])),
      ),

    list: (query, { offset, limit }, fields) =>
      Effect.sync(() =>
        sorted(query)
          .slice(offset, offset + limit)
          .map((repo) => narrow(repo, fields)),
      ),

    slice: (query, { after, before, limit, fromEnd }, fields) =>
      Effect.sync(() => {
        const side = (repo, position) => compareValues(sortValues(repo, query), position, query)
        const range = sorted(query).filter(
          (repo) => (!after || side(repo, after) > 0) && (!before || side(repo, before) < 0),
        )
        return (fromEnd ? range.slice(-limit) : range.slice(0, limit)).map((repo) =>
          narrow(repo, fields),
        )
      }),

    count: (filter) => Effect.sync(() => matching(filter).length),

    countFacet: (facet, filter, limit) =>
      Effect.sync(() => {
        const found = matching(filter).map((repo) => ({ ...repo, teams: slugsOf(repo) }))
        return plainFacet(found, facet).slice(0, limit)
      }),

    measure: ({ ids, fullNames }) =>
      Effect.sync(() => {
        const [wanted, names] = [new Set(ids), new Set(fullNames.map(foldCase))]
        return [...repos.values()]
          .filter(
            (repo) => wanted.has(repo.id) || (!repo.goneAt && names.has(foldCase(repo.fullName))),
          )
          .reduce((bytes, repo) => bytes + Buffer.byteLength(repo.description ?? ""), 0)
      }),

    snapshot: Stream.suspend(() =>
      Stream.fromIterable([...repos.values()].sort((a, b) => Number(a.id - b.id))),
    ),

    notices: subscribers.feed,

    revise: (keys, edit) =>
      Effect.suspend(() => {
        // Only what the keys reach is loaded, so that a use case that forgets one fails here too.
        const asked = keys.ids.flatMap((id) => repos.get(id) ?? [])
        const names = new Set(
          [...keys.fullNames, ...asked.map((repo) => repo.fullName)].map(foldCase),
        )
        const holders = listed().filter((repo) => names.has(foldCase(repo.fullName)))
        const workingSet = new RepoWorkingSet([...asked, ...holders])
        const outcome = edit(workingSet)
        if (Result.isSuccess(outcome)) {
          for (const { after } of workingSet.revisions()) repos.set(after.id, after)
          announce(workingSet.revisions())
        }
        return Effect.fromResult(outcome)
      }),

    optimize: Effect.void,

    delete: (id) =>
      Effect.suspend(() => {
        const before = repos.get(id)
        if (before === undefined) return Effect.fail(repoNotFound(id))
        repos.delete(id)
        snapshots.delete(id)
        tables.history = tables.history.filter(({ repoId }) => repoId !== id)
        for (const { alert } of tables.alerts.values())
          if (alert.repoId === id) tables.alerts.delete(alert.id)
        tables.alertEvents = tables.alertEvents.filter(({ alertId }) => tables.alerts.has(alertId))
        tables.ownerClaims.delete(id)
        tables.reportAttempts.delete(id)
        tables.openReports.delete(id)
        for (const team of teams.values())
          teams.set(team.id, { ...team, repoIds: team.repoIds.filter((owned) => owned !== id) })
        announce([{ before, after: undefined }])
        return Effect.void
      }),
  })
}
