import { Effect, Layer } from "effect"
import { narrowAdvisory } from "../../../src/domain/advisories/advisory.ts"
import { FindingRepository } from "../../../src/domain/alerts/finding-repository.ts"
import { rankOf } from "../../../src/domain/packages/severity.ts"
import { groupBy } from "../../../src/domain/shared/collections.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { groupWith, recordKeysFoundBy } from "../advisories/in-memory-advisory-repository.ts"
import { acceptsUse } from "../dependencies/in-memory-dependency-repository.ts"
import { byText, type InMemoryTables, pageOf } from "../in-memory-tables.ts"
import { belongsTo, teamsOf } from "./in-memory-alert-repository.ts"

/** The stored findings that match, gone repos' too, in their order. */
export const findingsIn = (tables: InMemoryTables, filter) => {
  const wantedKeys = filter.advisory && recordKeysFoundBy(tables, filter.advisory)
  return [...tables.alerts.values()]
    .flatMap(({ alert, findings }) =>
      findings.map((each) => ({ ...each, alert, repo: tables.repos.get(alert.repoId) })),
    )
    .filter(
      ({ use, match, repo }) =>
        (!wantedKeys || match.recordKeys.some((key) => wantedKeys.includes(key))) &&
        (!filter.package || acceptsUse(filter.package, use)) &&
        (!filter.repoId || repo.id === filter.repoId) &&
        (!filter.team ||
          teamsOf(tables, repo.id).some(({ slug }) => foldCase(slug) === filter.team)) &&
        rankOf(match.severity) >= rankOf(filter.minSeverity ?? "UNRATED") &&
        (!filter.verdict || match.verdict === filter.verdict),
    )
    .sort(byText(({ match }) => match.groupKey))
    .sort(
      ({ use: left }, { use: right }) =>
        left.manifestPosition - right.manifestPosition || left.position - right.position,
    )
    .sort(byText(({ repo }) => foldCase(repo.fullName)))
    .sort((left, right) => rankOf(right.match.severity) - rankOf(left.match.severity))
}

export const inMemoryFindingRepository = (tables: InMemoryTables) => {
  const advisoryOf = (recordKeys) => narrowAdvisory(groupWith(tables, recordKeys[0]), recordKeys)
  const read = ({ alert, repo, use: { manifestPath, dependency }, match }) => ({
    alertId: alert.id,
    advisory: advisoryOf(match.recordKeys),
    repo,
    manifestPath,
    dependency,
    verdict: match.verdict,
    fixedIn: match.fixedIn,
  })
  const inListedRepos = (filter) => findingsIn(tables, filter).filter(({ repo }) => !repo.goneAt)
  const repoCount = (findings) => new Set(findings.map(({ repo }) => repo.id)).size

  return Layer.succeed(FindingRepository, {
    list: ({ parent, filter }, range) =>
      Effect.sync(() => {
        const all = parent?.repoId ? findingsIn(tables, filter) : inListedRepos(filter)
        return pageOf(all.filter(({ repo }) => belongsTo(tables, parent, repo.id)).map(read), range)
      }),

    ofAlert: ({ id }) =>
      Effect.sync(() =>
        findingsIn(tables, {})
          .filter(({ alert }) => alert.id === id)
          .map(read),
      ),

    listAdvisories: (filter, range) =>
      Effect.sync(() => {
        // Each group's first finding is its worst.
        const groups = [...groupBy(inListedRepos(filter), ({ match }) => match.groupKey).values()]
          .sort(byText(([{ match }]) => match.groupKey))
          .sort(
            (a, b) =>
              rankOf(b[0].match.severity) - rankOf(a[0].match.severity) ||
              repoCount(b) - repoCount(a),
          )
        return pageOf(
          groups.map((found) => advisoryOf(found.flatMap(({ match }) => match.recordKeys))),
          range,
        )
      }),

    countRepos: ({ groupKey, narrowedTo }) =>
      Effect.sync(() =>
        repoCount(
          inListedRepos({}).filter(
            ({ match }) =>
              match.groupKey === groupKey &&
              (narrowedTo.length === 0 || narrowedTo.some((key) => match.recordKeys.includes(key))),
          ),
        ),
      ),
  })
}
