import { inArray, sql } from "drizzle-orm"
import type { MigrationMeta } from "drizzle-orm/migrator"
import { bigint, pgSchema, pgTable, text } from "drizzle-orm/pg-core"
import type { Drizzle } from "../query/drizzle.ts"
import { LANDMARK_TABLE } from "../query/own-schema.ts"
import { onlyRow } from "../query/sql.ts"

export const HISTORY_TABLE = "repodex_migrations"

/** A migration is known by the time at which it was generated. */
const columns = {
  hash: text("hash").notNull(),
  createdAt: bigint("created_at", { mode: "number" }).notNull(),
}

const history = pgTable(HISTORY_TABLE, columns)

/** Release 0.1 kept its history here, as Drizzle's migrator does for every other application. */
const sharedHistory = pgSchema("drizzle").table("__drizzle_migrations", columns)

/** The times of the applied migrations, or undefined if `schema` has no history table. */
export const readHistory = async (
  drizzle: Drizzle,
  schema: string,
): Promise<number[] | undefined> =>
  (await hasTable(drizzle, schema, HISTORY_TABLE))
    ? (await drizzle.select().from(history)).map(({ createdAt }) => createdAt)
    : undefined

export const recordMigration = async (
  transaction: Drizzle,
  { hash, folderMillis }: MigrationMeta,
): Promise<void> => {
  await transaction.insert(history).values({ hash, createdAt: folderMillis })
}

/** Creates the history table. An installation of release 0.1 brings its rows with it. */
export const createHistory = async (
  transaction: Drizzle,
  schema: string,
  known: readonly MigrationMeta[],
): Promise<void> => {
  await transaction.execute(
    sql`create table ${history} (created_at bigint primary key, hash text not null)`,
  )

  const isUpgrade = await hasTable(transaction, schema, LANDMARK_TABLE)
  if (isUpgrade) await takeOverRows(transaction, known)
  if (isUpgrade || schema === "public") await warnOffOldRelease(transaction)
}

/** Left there, the rows would make Drizzle skip the older migrations of other applications. */
const takeOverRows = async (
  transaction: Drizzle,
  known: readonly MigrationMeta[],
): Promise<void> => {
  const times = known.map(({ folderMillis }) => folderMillis)
  const rows = await transaction
    .delete(sharedHistory)
    .where(inArray(sharedHistory.createdAt, times))
    .returning()
  if (rows.length > 0) await transaction.insert(history).values(rows)
}

/**
 * Release 0.1 reports a newer database if the shared table has any row that it does not know, so an
 * empty table gets one. Its time is 0, since Drizzle runs only migrations later than the latest row.
 *
 * The role may lack the rights for this. Release 0.1 then stops at its first `CREATE TABLE` instead.
 */
const warnOffOldRelease = async (transaction: Drizzle): Promise<void> => {
  await transaction.execute(sql`do $$ begin
    create schema if not exists drizzle;
    create table if not exists ${sharedHistory} (id serial primary key, hash text not null, created_at bigint);
    insert into ${sharedHistory} (hash, created_at)
      select 'See ${sql.raw(HISTORY_TABLE)}', 0 where not exists (select from ${sharedHistory});
  exception when others then null; end $$`)
}

const hasTable = async (drizzle: Drizzle, schema: string, name: string): Promise<boolean> =>
  onlyRow(
    await drizzle
      .select({ exists: sql<boolean>`count(*) > 0` })
      .from(sql`pg_tables`)
      .where(sql`schemaname = ${schema} and tablename = ${name}`),
  ).exists
