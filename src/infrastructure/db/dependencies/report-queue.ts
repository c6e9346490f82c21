import { desc, eq, getTableColumns, type SQL, sql } from "drizzle-orm"
import { Layer } from "effect"
import { ReportQueue } from "../../../domain/dependencies/report-queue.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import { pushedOrNever, repos } from "../catalog/tables.ts"
import { Database } from "../query/database.ts"
import { fetching, saving } from "../query/failures.ts"
import { rowCount } from "../query/fields.ts"
import { onlyRow, takeNewRow } from "../query/sql.ts"
import { type SelectBuilder, statement } from "../query/statement.ts"
import { openReports, reportAttempts } from "./tables.ts"

export const drizzleReportQueue: Layer.Layer<ReportQueue, never, Database> = Layer.effect(
  ReportQueue,
  Database.useSync(({ drizzle }) =>
    ReportQueue.of({
      first: (ownerKey, retriesBefore) =>
        fetching(async () => (await firstQueued(drizzle, { ownerKey, retriesBefore }, false))[0]),

      count: (ownerKey, retriesBefore) =>
        fetching(
          async () => onlyRow(await countQueued(drizzle, { ownerKey, retriesBefore }, false)).count,
        ),

      countWithOutcome: (ownerKey, outcome) =>
        fetching(
          async () => onlyRow(await countWithOutcome(drizzle, { ownerKey, outcome }, false)).count,
        ),

      firstOpen: (ownerKey) =>
        fetching(async () => (await firstOpen(drizzle, { ownerKey }, false))[0]),

      keepOpen: (report) =>
        saving(() =>
          drizzle.transaction(async (transaction) => {
            if ((await lockRepos(transaction, [report.repoId])).size === 0) return
            await transaction
              .insert(openReports)
              .values(report)
              .onConflictDoUpdate({ target: openReports.repoId, set: takeNewRow(openReports) })
          }),
        ),

      discardOpen: (repoId) =>
        saving(async () => {
          await drizzle.delete(openReports).where(eq(openReports.repoId, repoId))
        }),

      record: (attempt) =>
        saving(() =>
          drizzle.transaction(async (transaction) => {
            if ((await lockRepos(transaction, [attempt.repoId])).size === 0) return
            await transaction.delete(openReports).where(eq(openReports.repoId, attempt.repoId))
            await transaction
              .insert(reportAttempts)
              .values(attempt)
              .onConflictDoUpdate({
                target: reportAttempts.repoId,
                set: takeNewRow(reportAttempts),
              })
          }),
        ),
    }),
  ),
)

const hasNewPush = sql`(${reportAttempts.repoId} is null
  or ${pushedOrNever(repos.pushedAt)} > ${pushedOrNever(reportAttempts.pushedAt)})`

const isActive = sql`${repos.ownerKey} = ${sql.placeholder("ownerKey")}
  and ${repos.goneAt} is null and not ${repos.isArchived}`

const activeRepos = (select: SelectBuilder, condition: SQL) =>
  select
    .from(repos)
    .leftJoin(reportAttempts, eq(reportAttempts.repoId, repos.id))
    .leftJoin(openReports, eq(openReports.repoId, repos.id))
    .where(sql`${isActive} and ${condition}`)

const isDue = sql`(${hasNewPush} or ${reportAttempts.retryAt} < ${sql.placeholder("retriesBefore")})`

const isOpen = sql`(${openReports.repoId} is not null)`

const firstQueued = statement(
  { id: repos.id, fullName: repos.fullName, pushedAt: repos.pushedAt },
  (select) =>
    activeRepos(select, sql`${isDue} and not ${isOpen}`)
      .orderBy(
        sql`${reportAttempts.requestedAt} nulls first`,
        desc(pushedOrNever(repos.pushedAt)),
        repos.id,
      )
      .limit(1),
)

const countQueued = statement({ count: rowCount }, (select) =>
  activeRepos(select, sql`(${isDue} or ${isOpen})`),
)

const countWithOutcome = statement({ count: rowCount }, (select) =>
  activeRepos(select, eq(reportAttempts.outcome, sql.placeholder("outcome"))),
)

const firstOpen = statement(
  { ...getTableColumns(openReports), fullName: repos.fullName },
  (select) =>
    select
      .from(openReports)
      .innerJoin(repos, eq(repos.id, openReports.repoId))
      .where(isActive)
      .orderBy(openReports.pollAt, repos.id)
      .limit(1),
)
