import { Result } from "effect"
import { invalid, type Optional, type Parsed } from "../shared/parsed.ts"
import type { RepoFilter, RepoFilterInput } from "./repo-filter.ts"

export const REPO_ORDERS = [
  "RELEVANCE",
  "CREATED_DESC",
  "CREATED_ASC",
  "UPDATED_DESC",
  "PUSHED_DESC",
  "PUSHED_ASC",
  "STARS_DESC",
  "FORKS_DESC",
  "NAME_ASC",
] as const

/** Ties break by id, in the order's own direction. */
export type RepoOrder = (typeof REPO_ORDERS)[number]

export interface RepoQueryInput {
  readonly filter?: Optional<RepoFilterInput>
  readonly orderBy?: Optional<string>
}

/** One sorted list of repos. */
export interface RepoQuery {
  readonly filter: RepoFilter
  /** `RELEVANCE` only if the filter has words. */
  readonly order: RepoOrder
}

export const parseRepoQuery = (
  filter: RepoFilter,
  orderBy: Optional<string>,
): Parsed<RepoQuery> => {
  const asked = orderBy ?? (filter.words ? "RELEVANCE" : "CREATED_DESC")
  const order = REPO_ORDERS.find((known) => known === asked)
  if (order === undefined) return invalid("orderBy", `must be one of ${REPO_ORDERS.join(", ")}`)
  // Without a search all repos are equally relevant, which leaves the stars.
  return Result.succeed({
    filter,
    order: order === "RELEVANCE" && !filter.words ? "STARS_DESC" : order,
  })
}

/** The search as one text, which relevance compares with a repo's name. */
export const searchPhrase = (filter: RepoFilter): string => filter.words?.join(" ") ?? ""
