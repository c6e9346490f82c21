import { eq } from "drizzle-orm"
import { drizzle } from "drizzle-orm/postgres-js"
import postgres from "postgres"
import type { RepoId } from "../../src/domain/catalog/repo.ts"
import type { VersionId } from "../../src/domain/dependencies/stored-version.ts"
import { digestOf, toGraphRow } from "../../src/infrastructure/db/dependencies/rows.ts"
import { graphs, versions } from "../../src/infrastructure/db/dependencies/tables.ts"
import { graphOf } from "./made-up.ts"

/**
 * Gives the migrated graphs their edges, scopes and licences, as if each manifest had been saved
 * again. The two tables are then rewritten, so that the rows which this replaces take no room.
 */
export const completeGraphs = async (url: string, repoCount: number): Promise<void> => {
  const sql = postgres(url, { max: 1 })
  const db = drizzle(sql)
  try {
    await sql`set synchronous_commit = off`
    for (let id = 1; id <= repoCount; id++) {
      const graph = graphOf(id)
      const { repoId, digest, scopes, licenses, edges } = toGraphRow(
        BigInt(id) as RepoId,
        { ...graph, digest: digestOf(graph) },
        // The migration has stored the ids.
        () => 0 as VersionId,
      )
      await db
        .update(graphs)
        .set({ digest, scopes, licenses, edges })
        .where(eq(graphs.repoId, repoId))
    }
    await db.update(versions).set({ isCaseSensitive: true })
    await sql`vacuum full dependency_graphs, package_versions`
  } finally {
    await sql.end()
  }
}
