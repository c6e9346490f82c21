import { sql } from "drizzle-orm"
import type { Drizzle } from "../query/drizzle.ts"
import { LANDMARK_TABLE } from "../query/own-schema.ts"

/**
 * Runs `upgrade`, and gives each table that it creates the rights that roles have on the older ones.
 * Otherwise a server whose role does not own the tables would lose features with an upgrade.
 */
export const extendingGrants = async (
  transaction: Drizzle,
  upgrade: () => Promise<void>,
): Promise<void> => {
  const before = await transaction.execute<{ oid: string }>(
    sql`select oid::text from pg_class where relkind = 'r'`,
  )
  await upgrade()
  const grants = await transaction.execute<{ statement: string }>(sql`
    select format('grant %s on %s to %s', privilege_type, added.oid::regclass,
      case grantee when 0 then 'public' else grantee::regrole::text end) as statement
    from pg_class as older, aclexplode(coalesce(older.relacl, acldefault('r', older.relowner))), pg_class as added
    where older.oid = ${LANDMARK_TABLE}::regclass and added.relnamespace = older.relnamespace
      and added.relkind = 'r' and added.relowner = (select oid from pg_roles where rolname = current_user) and grantee <> added.relowner
      and added.oid <> all(${sql.param(before.map(({ oid }) => oid))}::text[]::oid[])`)
  for (const { statement } of grants) await transaction.execute(sql.raw(statement))
}
