import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf } from "../query/sql.ts"
import { repos } from "./tables.ts"

/** Locks the repos against deletion until the transaction ends. Returns the ids that exist. */
export const lockRepos = async (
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
