import { sql } from "drizzle-orm"
import { Number } from "effect"
import { StartupFailed } from "../../../support/startup-failed.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { withAdvisoryLock } from "../query/locks.ts"
import { vacuum } from "../query/upkeep.ts"
import { applyMissingMigrations, isUpToDate } from "./migrate.ts"
import {
  countRows,
  largestRowBytes,
  listSequences,
  listTables,
  type Table,
} from "./copied-tables.ts"

export interface CopiedTable {
  readonly name: string
  readonly rows: number
}

const BATCH_BYTES = 8 * 1024 * 1024
const BATCH_ROWS = 2000

/** Migrates and fills `target` in one transaction, so that a copy that fails leaves nothing there. */
export const copyDatabase = async (
  source: Drizzle,
  target: Drizzle,
  signal: AbortSignal,
): Promise<CopiedTable[]> => {
  // All slow reading is done first: the target's transaction may not stand idle for long.
  const { tables, sequences } = await survey(source)

  await withAdvisoryLock(target, "migrations", async (transaction) => {
    await applyMissingMigrations(transaction)
    for (const table of tables) await claimEmpty(transaction, table)
    for (const table of tables) {
      await fill(transaction, table, readBatches(source, table, signal))
      const rows = await countRows(transaction, table)
      if (rows !== table.rows) {
        throw new Error(`Expected ${table.rows} rows in ${table.name}, but found ${rows}`)
      }
    }
    for (const { name, value } of sequences) {
      await transaction.execute(sql`select setval(${name}, ${value})`)
    }
  })
  // The copy is whole, even if this fails.
  await vacuum(
    target,
    tables.map(({ name }) => name),
  ).catch(() => undefined)
  return tables
}

type SurveyedTable = Table & CopiedTable & { readonly batchRows: number }

const survey = async (
  source: Drizzle,
): Promise<{ tables: SurveyedTable[]; sequences: Awaited<ReturnType<typeof listSequences>> }> => {
  if (!(await isUpToDate(source))) {
    throw new StartupFailed({
      message:
        "The embedded database is of an older release. Run `repodex migrate` without DATABASE_URL first.",
    })
  }
  const tables: SurveyedTable[] = []
  for (const table of await listTables(source)) {
    const fitting = Math.floor(BATCH_BYTES / (await largestRowBytes(source, table)))
    const batchRows = Number.clamp(fitting, { minimum: 1, maximum: BATCH_ROWS })
    tables.push({ ...table, rows: await countRows(source, table), batchRows })
  }
  return { tables, sequences: await listSequences(source) }
}

const claimEmpty = async (transaction: Drizzle, table: Table): Promise<void> => {
  await transaction.execute(sql.raw(`lock table ${table.name} in exclusive mode`))
  if ((await countRows(transaction, table)) === 0) return
  throw new StartupFailed({
    message: `DATABASE_URL must name an empty database, but its table ${table.name} has rows. Nothing was copied.`,
  })
}

/** Rows travel in PostgreSQL's own text form, so no value is ever converted to JavaScript's. */
async function* readBatches(
  source: Drizzle,
  { name, batchRows }: SurveyedTable,
  signal: AbortSignal,
): AsyncGenerator<string[]> {
  await source.execute("begin read only")
  await source.execute(`declare batches cursor for select stored::text from ${name} as stored`)
  for (;;) {
    signal.throwIfAborted()
    const rows = await source.execute<{ stored: string }>(`fetch ${batchRows} from batches`)
    if (rows.length === 0) break
    yield rows.map(({ stored }) => stored)
  }
  await source.execute("rollback")
}

/** Triggers are off meanwhile: the tables that they keep are copied too, and would count double. */
const fill = async (
  transaction: Drizzle,
  table: Table,
  batches: AsyncIterable<string[]>,
): Promise<void> => {
  const [name, columns] = [sql.raw(table.name), sql.raw(table.columns)]
  await transaction.execute(sql`alter table ${name} disable trigger user`)
  for await (const rows of batches) {
    await transaction.execute(
      sql`insert into ${name} (${columns}) overriding system value
        select ${columns} from unnest(${sql.param(rows)}::text[]::${name}[])`,
    )
  }
  await transaction.execute(sql`alter table ${name} enable trigger user`)
}
