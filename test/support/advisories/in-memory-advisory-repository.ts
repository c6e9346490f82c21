import { Effect, Layer } from "effect"
import { groupRecords, newerRecords } from "../../../src/domain/advisories/advisory-grouping.ts"
import { AdvisoryRepository } from "../../../src/domain/advisories/advisory-repository.ts"
import { advisoryNotFound } from "../../../src/domain/advisories/advisory.ts"
import { FeedPositions } from "../../../src/domain/advisories/feed-positions.ts"
import { matchVersions } from "../../../src/domain/advisories/matching.ts"
import { matchesPackageFilter, packageKey } from "../../../src/domain/packages/package-filter.ts"
import { rankOf } from "../../../src/domain/packages/severity.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

const byKey = byText(({ id }) => foldCase(id))
const hasId = (advisory, id) => advisory.ids.map(foldCase).includes(foldCase(id))
const advisoriesIn = ({ advisoryRecords }) =>
  groupRecords([...advisoryRecords.values()]).sort(byKey)

/** Works every finding out anew, which the database's stored ones must agree with. */
export const findingsIn = (tables: InMemoryTables, repos, filter) => {
  const advisories = advisoriesIn(tables)
  const assess = (advisory, { ecosystem, name, version }) => {
    const records = advisory.ids.flatMap((id) => tables.advisoryRecords.get(foldCase(id)) ?? [])
    const packages = records.flatMap(({ affected, isWithdrawn }) => (isWithdrawn ? [] : affected))
    const used = { ecosystem, nameKey: packageKey(name, ecosystem), version }
    return matchVersions(
      packages.map((each) => ({ ...each, advisoryKey: "" })),
      [used],
    )
  }
  const team = [...tables.teams.values()].find(({ slug }) => foldCase(slug) === filter.team)
  return repos
    .toSorted(byText(({ fullName }) => foldCase(fullName)))
    .flatMap((repo) =>
      (tables.snapshots.get(repo.id)?.manifests ?? []).flatMap(({ path, dependencies }) =>
        dependencies.flatMap((dependency) =>
          advisories.flatMap((advisory) =>
            assess(advisory, dependency).map(({ verdict, fixedIn }) => ({
              advisory,
              repo,
              manifestPath: path,
              dependency,
              verdict,
              fixedIn,
            })),
          ),
        ),
      ),
    )
    .filter(
      ({ advisory, repo, dependency, verdict }) =>
        (!filter.advisory || hasId(advisory, filter.advisory)) &&
        (!filter.package || matchesPackageFilter(dependency, filter.package)) &&
        (!filter.repoId || repo.id === filter.repoId) &&
        (!filter.team || team?.repoIds.includes(repo.id)) &&
        rankOf(advisory.severity) >= rankOf(filter.minSeverity ?? "UNRATED") &&
        (!filter.verdict || verdict === filter.verdict),
    )
    .sort((left, right) => rankOf(right.advisory.severity) - rankOf(left.advisory.severity))
}

export const inMemoryAdvisoryRepository = (tables: InMemoryTables) => {
  const { advisoryRecords: records, repos, teams } = tables
  const listed = () => [...repos.values()].filter(({ goneAt }) => !goneAt)
  const stampOf = ({ modified, affected, isWithdrawn }) => ({
    modified,
    ecosystems: isWithdrawn ? [] : affected.map(({ ecosystem }) => ecosystem),
  })
  const stamps = (keys) =>
    new Map(keys.flatMap((key) => (records.has(key) ? [[key, stampOf(records.get(key))]] : [])))
  const repoCount = (findings, { id }) =>
    new Set(findings.filter(({ advisory }) => advisory.id === id).map(({ repo }) => repo.id)).size
  const findingPage = (chosen, filter, range) =>
    Effect.sync(() => pageOf(findingsIn(tables, chosen(), filter), range))
  const positions = new Map()

  return Layer.merge(
    Layer.succeed(AdvisoryRepository, {
      findById: (id) =>
        Effect.suspend(() =>
          foundOr(
            advisoriesIn(tables).find((each) => hasId(each, id)),
            advisoryNotFound(id),
          ),
        ),

      list: (filter, range) =>
        Effect.sync(() => {
          const findings = findingsIn(tables, listed(), filter)
          const found = [...new Set(findings.map(({ advisory }) => advisory))].sort(
            (a, b) =>
              rankOf(b.severity) - rankOf(a.severity) ||
              repoCount(findings, b) - repoCount(findings, a) ||
              byKey(a, b),
          )
          return pageOf(found, range)
        }),

      countRepos: (advisory) =>
        Effect.sync(() => repoCount(findingsIn(tables, listed(), {}), advisory)),

      listFindings: (filter, range) => findingPage(listed, filter, range),

      findingsOfRepo: (id, filter, range) =>
        findingPage(() => (repos.has(id) ? [repos.get(id)] : []), filter, range),

      findingsOfTeam: (id, filter, range) =>
        findingPage(
          () => listed().filter((repo) => teams.get(id)?.repoIds.includes(repo.id)),
          filter,
          range,
        ),

      advisedEcosystems: Effect.sync(() => {
        const live = [...records.values()].filter(({ isWithdrawn }) => !isWithdrawn)
        return new Set(live.flatMap(({ affected }) => affected.map(({ ecosystem }) => ecosystem)))
      }),

      stampsOf: (ids) => Effect.sync(() => stamps(ids.map(foldCase))),

      store: (given) =>
        Effect.sync(() => {
          const newer = newerRecords(given, stamps(given.map(({ id }) => foldCase(id))))
          for (const record of newer.records) records.set(foldCase(record.id), record)
          return newer.outcomes
        }),

      optimize: Effect.void,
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
