import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { Drizzle } from "../query/database.ts"
import { isAnyOf } from "../query/sql.ts"
import { repos } from "./tables.ts"

/** Returns those of the repos that exist, and keeps them from being erased until commit. */
export const keepRepos = async (
  transaction: Drizzle,
  ids: readonly RepoId[],
): Promise<ReadonlySet<RepoId>> => {
  const found = await transaction
    .select({ id: repos.id })
    .from(repos)
    .where(isAnyOf(repos.id, ids))
    .for("key share")
  return new Set(found.map(({ id }) => id))
}
