import {
  and,
  count,
  desc,
  eq,
  getTableColumns,
  gt,
  isNotNull,
  isNull,
  lt,
  not,
  or,
  type SQL,
  sql,
} from "drizzle-orm"
import { type Effect, Layer } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { ReportQueue } from "../../../domain/dependencies/report-queue.ts"
import type { FetchFailed, SaveFailed } from "../../../domain/shared/errors.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import { pushedOrNever, repos } from "../catalog/tables.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { onlyRow, takeNewRow } from "../query/sql.ts"
import { openReports, reportAttempts } from "./tables.ts"

export const drizzleReportQueue: Layer.Layer<ReportQueue, never, Database> = Layer.effect(
  ReportQueue,
  Database.useSync(({ drizzle }) => {
    const countWhere = (where: SQL | undefined): Effect.Effect<number, FetchFailed> =>
      runQuery(drizzle, async (db) => {
        const rows = await db
          .select({ count: count() })
          .from(repos)
          .leftJoin(reportAttempts, eq(reportAttempts.repoId, repos.id))
          .leftJoin(openReports, eq(openReports.repoId, repos.id))
          .where(where)
        return onlyRow(rows).count
      })

    const unlessDeleted = (
      repoId: RepoId,
      write: (transaction: Drizzle) => Promise<unknown>,
    ): Effect.Effect<void, SaveFailed> =>
      runWrite(drizzle, (db) =>
        db.transaction(async (transaction) => {
          if ((await lockRepos(transaction, [repoId])).size > 0) await write(transaction)
        }),
      )

    return ReportQueue.of({
      first: (ownerKey, retriesBefore) =>
        runQuery(drizzle, async (db) => {
          const [first] = await db
            .select({ id: repos.id, fullName: repos.fullName, pushedAt: repos.pushedAt })
            .from(repos)
            .leftJoin(reportAttempts, eq(reportAttempts.repoId, repos.id))
            .leftJoin(openReports, eq(openReports.repoId, repos.id))
            .where(and(isActiveOf(ownerKey), isDue(retriesBefore), isNull(openReports.repoId)))
            .orderBy(
              sql`${reportAttempts.requestedAt} nulls first`,
              desc(pushedOrNever(repos.pushedAt)),
              repos.id,
            )
            .limit(1)
          return first
        }),

      count: (ownerKey, retriesBefore) =>
        countWhere(
          and(isActiveOf(ownerKey), or(isDue(retriesBefore), isNotNull(openReports.repoId))),
        ),

      countWithOutcome: (ownerKey, outcome) =>
        countWhere(and(isActiveOf(ownerKey), eq(reportAttempts.outcome, outcome))),

      firstOpen: (ownerKey) =>
        runQuery(drizzle, async (db) => {
          const [first] = await db
            .select({ ...getTableColumns(openReports), fullName: repos.fullName })
            .from(openReports)
            .innerJoin(repos, eq(repos.id, openReports.repoId))
            .where(isActiveOf(ownerKey))
            .orderBy(openReports.pollAt, repos.id)
            .limit(1)
          return first
        }),

      keepOpen: (report) =>
        unlessDeleted(report.repoId, (db) =>
          db
            .insert(openReports)
            .values(report)
            .onConflictDoUpdate({ target: openReports.repoId, set: takeNewRow(openReports) }),
        ),

      discardOpen: (repoId) =>
        runWrite(drizzle, async (db) => {
          await db.delete(openReports).where(eq(openReports.repoId, repoId))
        }),

      record: (attempt) =>
        unlessDeleted(attempt.repoId, async (db) => {
          await db.delete(openReports).where(eq(openReports.repoId, attempt.repoId))
          await db
            .insert(reportAttempts)
            .values(attempt)
            .onConflictDoUpdate({ target: reportAttempts.repoId, set: takeNewRow(reportAttempts) })
        }),
    })
  }),
)

const isActiveOf = (ownerKey: string): SQL | undefined =>
  and(eq(repos.ownerKey, ownerKey), isNull(repos.goneAt), not(repos.isArchived))

const isDue = (retriesBefore: Instant | null): SQL | undefined =>
  or(
    isNull(reportAttempts.repoId),
    gt(pushedOrNever(repos.pushedAt), pushedOrNever(reportAttempts.pushedAt)),
    retriesBefore === null ? undefined : lt(reportAttempts.retryAt, retriesBefore),
  )
