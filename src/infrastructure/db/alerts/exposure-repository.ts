import { and, count, eq, gte, inArray, isNull, lte, or, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { type ExposureFilter, ExposureRepository } from "../../../domain/alerts/exposure.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { loadRecordsFoundBy } from "../advisories/groups.ts"
import { matches } from "../advisories/tables.ts"
import { selectedRepoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import { acceptedVersions } from "../dependencies/conditions.ts"
import { history, versions } from "../dependencies/tables.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runPageQuery, runQuery } from "../query/run.ts"
import { hasAnyOf, ifSet, onlyRow, subquery } from "../query/sql.ts"

export const drizzleExposureRepository: Layer.Layer<ExposureRepository, never, Database> =
  Layer.effect(
    ExposureRepository,
    Database.useSync(({ drizzle }) =>
      ExposureRepository.of({
        list: (filter, { offset, limit }, repoFields) =>
          Effect.flatMap(
            runQuery(drizzle, (db) => exposureCondition(db, filter)),
            (where) =>
              runPageQuery(
                drizzle,
                (db) =>
                  db
                    .select({
                      repo: selectedRepoColumns(repoFields),
                      ecosystem: versions.ecosystem,
                      package: { name: versions.name, version: versions.version },
                      since: history.since,
                      until,
                    })
                    .from(history)
                    .innerJoin(repos, eq(repos.id, history.repoId))
                    .innerJoin(versions, eq(versions.id, history.versionId))
                    .where(where)
                    .orderBy(
                      repos.fullNameKey,
                      repos.id,
                      history.since,
                      versions.nameKey,
                      versions.version,
                      versions.id,
                      history.until,
                    )
                    .limit(limit)
                    .offset(offset),
                async (db) =>
                  onlyRow(
                    await db
                      .select({ count: count() })
                      .from(history)
                      .innerJoin(repos, eq(repos.id, history.repoId))
                      .where(where),
                  ).count,
              ),
          ),

        hasEcosystem: (ecosystem) =>
          runQuery(drizzle, async (db) => {
            const found = await db
              .select({ id: versions.id })
              .from(versions)
              .where(eq(versions.ecosystem, ecosystem))
              .limit(1)
            return found.length > 0
          }),
      }),
    ),
  )

/** A gone repo keeps its versions, in case it comes back. They count as having ended when it went. */
const until: SQL<Instant | null> = sql`case when ${repos.goneAt} is null then ${history.until}
  else coalesce(${history.until}, greatest(${history.since}, ${repos.goneAt})) end`.mapWith(
  history.until,
)

const exposureCondition = async (db: Drizzle, filter: ExposureFilter): Promise<SQL | undefined> =>
  and(
    await ifSet(filter.package, async (wanted) =>
      (await acceptedVersions(db, wanted))(history.versionId),
    ),
    await ifSet(filter.advisory, (idKey) => isCoveredBy(db, idKey)),
    ifSet(filter.since, (instant) => or(isNull(until), gte(until, instant))),
    ifSet(filter.until, (instant) => lte(history.since, instant)),
  )

const isCoveredBy = async (db: Drizzle, idKey: string): Promise<SQL> => {
  const found = await loadRecordsFoundBy(db, idKey)
  if (found === undefined) return sql`false`
  const covered = subquery
    .select({ id: matches.versionId })
    .from(matches)
    .where(
      and(eq(matches.groupKey, found.groupKey), hasAnyOf(matches.recordKeys, found.recordKeys)),
    )
  return inArray(history.versionId, covered)
}
