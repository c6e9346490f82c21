import { sql } from "drizzle-orm"
import { StartupFailed } from "../../../support/startup-failed.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { describeFault } from "../query/failures.ts"
import { onlyRow } from "../query/sql.ts"

/**
 * Migrations name no schema. For the rest of the transaction, this makes their names resolve in
 * `schema`, and then in that of `pg_trgm`, wherever that is.
 */
export const setMigrationPath = async (transaction: Drizzle, schema: string): Promise<void> => {
  const trigramSchema = (await findTrigrams(transaction)) ?? (await installTrigrams(transaction))
  await transaction.execute(
    sql`set local search_path to ${sql.identifier(schema)}, ${sql.identifier(trigramSchema)}`,
  )
}

const findTrigrams = async (transaction: Drizzle): Promise<string | undefined> => {
  const [found] = await transaction
    .select({
      schema: sql<string>`nspname::text`,
      isUsable: sql<boolean>`has_schema_privilege(extnamespace, 'usage')`,
    })
    .from(sql`pg_extension join pg_namespace on pg_namespace.oid = extnamespace`)
    .where(sql`extname = 'pg_trgm'`)
  if (found === undefined || found.isUsable) return found?.schema
  throw new StartupFailed({
    message: `The extension pg_trgm is in the schema ${found.schema}. Grant this role USAGE on that schema.`,
  })
}

/** A database has one copy of an extension. In `public`, no installation depends on another's schema. */
const installTrigrams = async (transaction: Drizzle): Promise<string> => {
  const { schema } = onlyRow(
    await transaction
      .select({ schema: sql<string>`coalesce(min(nspname::text), current_schema())` })
      .from(sql`pg_namespace`)
      .where(sql`nspname = 'public' and has_schema_privilege(oid, 'usage')`),
  )
  try {
    await transaction.execute(sql`create extension pg_trgm schema ${sql.identifier(schema)}`)
    return schema
  } catch (thrown) {
    throw new StartupFailed({
      message: `Cannot install pg_trgm. Have an administrator run CREATE EXTENSION pg_trgm. ${describeFault(thrown).message}`,
    })
  }
}
