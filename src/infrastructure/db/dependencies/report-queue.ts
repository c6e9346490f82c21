import { desc, eq, type SQL, sql } from "drizzle-orm"
import { Layer } from "effect"
import { ReportQueue } from "../../../domain/dependencies/report-queue.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import { pushedOrNever, repos } from "../catalog/tables.ts"
import { Database } from "../query/database.ts"
import { fetching, saving } from "../query/failures.ts"
import { rowCount } from "../query/fields.ts"
import { onlyRow, takeNewRow } from "../query/sql.ts"
import { type SelectBuilder, statement } from "../query/statement.ts"
import { reportAttempts } from "./tables.ts"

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

      countWithoutGraph: (ownerKey) =>
        fetching(async () => onlyRow(await countWithoutGraph(drizzle, { ownerKey }, false)).count),

      record: (attempt) =>
        saving(() =>
          drizzle.transaction(async (transaction) => {
            if ((await lockRepos(transaction, [attempt.repoId])).size === 0) return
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

const activeRepos = (select: SelectBuilder, condition: SQL) =>
  select.from(repos).leftJoin(reportAttempts, eq(reportAttempts.repoId, repos.id))
    .where(sql`${repos.ownerKey} = ${sql.placeholder("ownerKey")}
      and ${repos.goneAt} is null and not ${repos.isArchived} and ${condition}`)

const isQueued = sql`(${hasNewPush} or ${reportAttempts.retryAt} < ${sql.placeholder("retriesBefore")})`

const firstQueued = statement(
  { id: repos.id, fullName: repos.fullName, pushedAt: repos.pushedAt },
  (select) =>
    activeRepos(select, isQueued)
      .orderBy(
        sql`case when not ${hasNewPush} then ${reportAttempts.retryAt} end nulls first`,
        desc(pushedOrNever(repos.pushedAt)),
        repos.id,
      )
      .limit(1),
)

const countQueued = statement({ count: rowCount }, (select) => activeRepos(select, isQueued))

const countWithoutGraph = statement({ count: rowCount }, (select) =>
  activeRepos(select, eq(reportAttempts.outcome, "graphOff")),
)
