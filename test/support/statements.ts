import { runSql } from "./postgres-server.ts"

/** As `pg_stat_statements` counts them. Those on PostgreSQL's own catalogs are the driver's, and this one. */
export const statementsSoFar = async (url: string) => {
  const [{ calls }] = await runSql(
    url,
    `select sum(calls)::int as calls from pg_stat_statements
    where dbid = (select oid from pg_database where datname = current_database()) and query not like '%pg\\_%'`,
  )
  return calls
}
