import { and, count, countDistinct, desc, max, not, notInArray, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { Advisory } from "../../../domain/advisories/advisory.ts"
import type { Alert } from "../../../domain/alerts/alert.ts"
import { FindingRepository } from "../../../domain/alerts/finding-repository.ts"
import type { Finding } from "../../../domain/alerts/finding.ts"
import type { RepoSelection } from "../../../domain/catalog/repo.ts"
import type { FindingFilter } from "../../../domain/packages/finding-filter.ts"
import { groupBy } from "../../../domain/shared/collections.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { snapshots } from "../dependencies/tables.ts"
import { batched, unionOf } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runPageQuery, runQuery } from "../query/run.ts"
import { hasAnyOf, isAnyOf, onlyRow, subquery } from "../query/sql.ts"
import { findingCondition } from "./conditions.ts"
import { loadFindings, pageOfAll, findingsWhere, withAdvisories } from "./finding-pages.ts"
import { isUnder, nestedPages, parentId, type ParentKind, parentsOf } from "./parents.ts"
import { findings } from "./tables.ts"

export const drizzleFindingRepository: Layer.Layer<FindingRepository, never, Database> =
  Layer.effect(
    FindingRepository,
    Database.useSync(({ drizzle }) => {
      const pageOf = nestedPages<
        FindingFilter,
        { range: PageRange; repoFields: RepoSelection },
        Finding
      >(
        async (kind, ids, filter, { range, repoFields }) =>
          loadFindings(
            drizzle,
            findingsWhere(await whereUnder(drizzle, kind, filter), range),
            repoFields,
            ids,
          ),
        async (kind, ids, filter) => {
          const counted = subquery
            .select({ count: count() })
            .from(findings)
            .where(await whereUnder(drizzle, kind, filter))
          return drizzle
            .select({ key: parentId, item: sql`${counted}`.mapWith(Number) })
            .from(parentsOf(ids))
        },
      )
      const findingsOf = batched<Alert, Finding, RepoSelection>((wanted, selections) =>
        loadOfAlerts(drizzle, wanted, unionOf(selections)),
      )
      const repoCountOf = batched<string, number, Advisory["narrowedTo"]>(
        (groupKeys, [narrowedTo]) =>
          drizzle
            .select({ key: findings.groupKey, item: countDistinct(findings.repoId) })
            .from(findings)
            .where(
              and(
                isAnyOf(findings.groupKey, groupKeys),
                narrowedTo.length > 0 ? hasAnyOf(findings.recordKeys, narrowedTo) : undefined,
                isInActiveRepo,
              ),
            )
            .groupBy(findings.groupKey),
        (narrowedTo) => narrowedTo.join(),
      )
      const whereActive = (filter: FindingFilter) =>
        runQuery(drizzle, async (db) => and(isInActiveRepo, await findingCondition(db, filter)))

      return FindingRepository.of({
        list: ({ parent, filter }, range, repoFields) =>
          parent
            ? pageOf(parent, filter, { range, repoFields })
            : Effect.flatMap(whereActive(filter), (where) =>
                runPageQuery(
                  drizzle,
                  async (db) =>
                    (await loadFindings(db, pageOfAll(where, range), repoFields)).map(
                      ({ item }) => item,
                    ),
                  async (db) =>
                    onlyRow(await db.select({ count: count() }).from(findings).where(where)).count,
                ),
              ),

        ofAlert: findingsOf,

        listAdvisories: (filter, range) =>
          Effect.flatMap(whereActive(filter), (where) =>
            runPageQuery(
              drizzle,
              (db) => loadAdvisories(db, where, range),
              (db) => countAdvisories(db, where),
            ),
          ),

        countRepos: ({ groupKey, narrowedTo }) =>
          Effect.map(repoCountOf(groupKey, narrowedTo), ([repos = 0]) => repos),
      })
    }),
  )

/** Leaving out the few gone repos lets one index answer a count, as no join does. */
const isInActiveRepo = notInArray(
  findings.repoId,
  subquery.select({ id: snapshots.repoId }).from(snapshots).where(not(snapshots.isActive)),
)

const whereUnder = async (
  db: Drizzle,
  kind: ParentKind,
  filter: FindingFilter,
): Promise<SQL | undefined> =>
  and(
    isUnder(kind, findings.repoId),
    kind === "team" ? isInActiveRepo : undefined,
    await findingCondition(db, filter),
  )

const loadOfAlerts = async (
  db: Drizzle,
  wanted: readonly Alert[],
  repoFields: RepoSelection,
): Promise<{ key: Alert; item: Finding }[]> => {
  const where = and(
    isAnyOf(
      findings.repoId,
      wanted.map(({ repoId }) => repoId),
    ),
    isAnyOf(
      findings.alertId,
      wanted.map(({ id }) => id),
    ),
  )
  const found = groupBy(
    await loadFindings(db, findingsWhere(where), repoFields),
    ({ item }) => item.alertId,
  )
  return wanted.flatMap((key) => (found.get(key.id) ?? []).map(({ item }) => ({ key, item })))
}

const loadAdvisories = async (
  db: Drizzle,
  where: SQL | undefined,
  range: PageRange,
): Promise<Advisory[]> => {
  const page = await db
    .select({ key: findings.groupKey })
    .from(findings)
    .where(where)
    .groupBy(findings.groupKey)
    .orderBy(
      desc(max(findings.severityRank)),
      desc(countDistinct(findings.repoId)),
      findings.groupKey,
    )
    .limit(range.limit)
    .offset(range.offset)
  const covering = await db
    .selectDistinct({ key: findings.groupKey, recordKeys: findings.recordKeys })
    .from(findings)
    .where(
      and(
        isAnyOf(
          findings.groupKey,
          page.map(({ key }) => key),
        ),
        where,
      ),
    )
  const byGroup = groupBy(covering, ({ key }) => key)
  const rows = page.map(({ key }) => ({
    recordKeys: (byGroup.get(key) ?? []).flatMap(({ recordKeys }) => recordKeys),
  }))
  return (await withAdvisories(db, rows)).map(({ advisory }) => advisory)
}

const countAdvisories = async (db: Drizzle, where: SQL | undefined): Promise<number> => {
  const found = subquery
    .selectDistinct({ key: findings.groupKey })
    .from(findings)
    .where(where)
    .as("found")
  return onlyRow(await db.select({ count: count() }).from(found)).count
}
