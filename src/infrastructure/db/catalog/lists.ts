import { and, type SQL, sql } from "drizzle-orm"
import type { RepoPosition } from "../../../domain/catalog/repo-cursors.ts"
import { type RepoQuery, searchPhrase } from "../../../domain/catalog/repo-query.ts"
import type { Repo } from "../../../domain/catalog/repo.ts"
import type { Slice } from "../../../domain/shared/connection.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { type Keyset, keysetOrder, keysetRange } from "../query/keyset.ts"
import type { RepoConditions } from "./conditions.ts"
import { repoColumns } from "./rows.ts"
import { pushedOrNever, repos } from "./tables.ts"

// These statements stay unnamed. The best plan depends on how common a word or an owner is, and
// PostgreSQL would settle on one generic plan for a named statement.

export const selectPage = async (
  drizzle: Drizzle,
  conditions: RepoConditions,
  query: RepoQuery,
  { offset, limit }: PageRange,
): Promise<Repo[]> =>
  drizzle
    .select(repoColumns)
    .from(repos)
    .where(await conditions(query.filter))
    .orderBy(...keysetOrder(keysetOf(query)))
    .limit(limit)
    .offset(offset)

export const selectSlice = async (
  drizzle: Drizzle,
  conditions: RepoConditions,
  query: RepoQuery,
  slice: Slice<RepoPosition>,
): Promise<Repo[]> => {
  const keyset = keysetOf(query)
  const found = await drizzle
    .select(repoColumns)
    .from(repos)
    .where(and(await conditions(query.filter), keysetRange(keyset, slice)))
    .orderBy(...keysetOrder(keyset, slice.fromEnd))
    .limit(slice.limit)
  return slice.fromEnd ? found.reverse() : found
}

/** The SQL twin of the domain's sort keys; the contract suite holds the two together. */
export const keysetOf = ({ filter, order }: RepoQuery): Keyset => {
  const keys = {
    RELEVANCE: [relevance(searchPhrase(filter)), repos.stargazersCount],
    CREATED_DESC: [repos.createdAt],
    CREATED_ASC: [repos.createdAt],
    UPDATED_DESC: [repos.updatedAt],
    PUSHED_DESC: [pushedOrNever(repos.pushedAt)],
    STARS_DESC: [repos.stargazersCount],
    FORKS_DESC: [repos.forksCount],
    NAME_ASC: [repos.fullNameKey],
  }[order]
  return { keys: [...keys, repos.id], isDescending: !order.endsWith("_ASC") }
}

const relevance = (phrase: string): SQL => sql`case
  when ${repos.nameKey} = ${phrase} or ${repos.fullNameKey} = ${phrase} then 3
  when starts_with(${repos.nameKey}, ${phrase}) then 2
  when strpos(${repos.nameKey}, ${phrase}) > 0 then 1
  else 0 end`
