import type { SQLWrapper } from "drizzle-orm"
import type { RepoQuery } from "../../../domain/catalog/repo-query.ts"
import type { Repo, RepoSelection } from "../../../domain/catalog/repo.ts"
import type { Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { hasOnePlan, sortedList, type Window } from "../query/list.ts"
import { statement } from "../query/statement.ts"
import { type IndexedOrder, SERVED_CONDITIONS } from "./conditions.ts"
import { selectByRelevance } from "./relevance.ts"
import { selectedRepoColumns } from "./rows.ts"
import { pushedOrNever, repos } from "./tables.ts"

/** Reads a window of the repos that meet the conditions, which stand for the query's filter. */
export const selectRepos = (
  drizzle: Drizzle,
  { filter, order }: RepoQuery,
  conditions: Conditions,
  window: Window,
  fields: RepoSelection,
): Promise<Repo[]> =>
  order === "RELEVANCE"
    ? selectByRelevance(drizzle, filter, conditions, window, fields)
    : repoList(drizzle, {
        shape: { order, fields },
        conditions,
        window,
        isPrepared: hasOnePlan(conditions, SERVED_CONDITIONS[order]),
      })

const repoList = sortedList(
  ({ order, fields }: { order: IndexedOrder; fields: RepoSelection }, { from }) => {
    const keyset = { keys: [SORT_KEYS[order], repos.id], isDescending: !order.endsWith("_ASC") }
    return statement(selectedRepoColumns(fields), from(repos, keyset))
  },
)

/** The SQL twin of the domain's sort keys; the contract suite holds the two together. */
const SORT_KEYS: Record<IndexedOrder, SQLWrapper> = {
  CREATED_DESC: repos.createdAt,
  CREATED_ASC: repos.createdAt,
  UPDATED_DESC: repos.updatedAt,
  PUSHED_DESC: pushedOrNever(repos.pushedAt),
  PUSHED_ASC: pushedOrNever(repos.pushedAt),
  STARS_DESC: repos.stargazersCount,
  FORKS_DESC: repos.forksCount,
  NAME_ASC: repos.fullNameKey,
}
