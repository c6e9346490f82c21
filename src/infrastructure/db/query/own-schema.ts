import { type SQL, sql } from "drizzle-orm"
import { StartupFailed } from "../../../support/startup-failed.ts"
import type { Drizzle } from "./drizzle.ts"
import { onlyRow } from "./sql.ts"

/** A table that every release has, under a name that no other application is likely to use. */
export const LANDMARK_TABLE = "github_repo_tallies"

/**
 * The name of this installation's schema: where the `search_path` finds tables of Repodex that the
 * role may read, else where it creates tables. Null if the path has no schema that the role may use.
 */
export const ownSchema: SQL<string | null> = sql<string | null>`coalesce(
  (select nspname from pg_namespace where oid = (
    select relnamespace from pg_class
    where oid = to_regclass('${sql.raw(LANDMARK_TABLE)}') and has_table_privilege(oid, 'select'))),
  current_schema())::text`

export const findOwnSchema = async (drizzle: Drizzle): Promise<string> => {
  const { schema, path } = onlyRow(
    await drizzle
      .select({ schema: ownSchema, path: sql<string>`path` })
      .from(sql`current_setting('search_path') as path`),
  )
  if (schema === null) {
    throw new StartupFailed({
      message: `The search_path (${path}) has no schema that this role may use. Create one, or grant the role USAGE and CREATE on it.`,
    })
  }
  return schema
}

/**
 * Advisory locks and channels span a database, so a 24-bit hash of the schema's name keeps the
 * installations apart. It is null in `public`, where processes of release 0.1 may still be running.
 */
export const schemaHash: SQL<number | null> = sql<number | null>`(
  select ('x' || md5(nullif(relnamespace::regnamespace::text, 'public')))::bit(24)::int
  from pg_class where oid = '${sql.raw(LANDMARK_TABLE)}'::regclass)`
