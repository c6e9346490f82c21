import { Result } from "effect"
import type { Cursors } from "../shared/connection.ts"
import { formatCursor, parseCursor } from "../shared/cursor.ts"
import { parseInstant } from "../shared/instant.ts"
import { MAX_INT32 } from "../shared/numbers.ts"
import { foldCase } from "../shared/text.ts"
import { foldForSearch } from "./repo-filter.ts"
import { type RepoOrder, type RepoQuery, searchPhrase } from "./repo-query.ts"
import { parseRepoId, type Repo } from "./repo.ts"

/** The values that a repo is sorted by, as text, with its id last. */
export type RepoPosition = readonly string[]

/** Sorts below every instant, so a repo that was never pushed to comes last. */
export const NEVER_PUSHED = "-infinity"

export const repoCursors = ({ filter, order }: RepoQuery): Cursors<Repo, RepoPosition> => {
  const keys = [...SORT_KEYS[order], ID]
  const phrase = searchPhrase(filter)
  return {
    positionOf: (repo) => keys.map((key) => key.of(repo, phrase)),
    format: (position) => formatCursor(order, position),
    parse: (field, cursor) =>
      parseCursor(field, cursor, order, (values) =>
        values.length === keys.length && values.every((value, index) => keys[index]?.accepts(value))
          ? values
          : undefined,
      ),
  }
}

/** From 3 for the very name, or full name, down to 0 for a name that does not hold the phrase. */
const relevanceOf = (repo: Repo, phrase: string): number => {
  const name = foldForSearch(repo.name)
  if (name === phrase || foldCase(repo.fullName) === phrase) return 3
  if (name.startsWith(phrase)) return 2
  return name.includes(phrase) ? 1 : 0
}

interface SortKey {
  readonly of: (repo: Repo, phrase: string) => string
  readonly accepts: (value: string) => boolean
}

const isInstant = (value: string): boolean => Result.getOrNull(parseInstant("", value)) === value

const count = (of: (repo: Repo, phrase: string) => number): SortKey => ({
  of: (repo, phrase) => String(of(repo, phrase)),
  accepts: (value) => /^\d+$/.test(value) && Number(value) <= MAX_INT32,
})

const ID: SortKey = {
  of: (repo) => String(repo.id),
  accepts: (value) => /^\d{1,19}$/.test(value) && Result.isSuccess(parseRepoId(BigInt(value))),
}
const CREATED: SortKey = { of: (repo) => repo.createdAt, accepts: isInstant }
const STARS = count((repo) => repo.stargazersCount)

const SORT_KEYS: Record<RepoOrder, readonly SortKey[]> = {
  RELEVANCE: [count(relevanceOf), STARS],
  CREATED_DESC: [CREATED],
  CREATED_ASC: [CREATED],
  UPDATED_DESC: [{ of: (repo) => repo.updatedAt, accepts: isInstant }],
  PUSHED_DESC: [
    {
      of: (repo) => repo.pushedAt ?? NEVER_PUSHED,
      accepts: (value) => value === NEVER_PUSHED || isInstant(value),
    },
  ],
  STARS_DESC: [STARS],
  FORKS_DESC: [count((repo) => repo.forksCount)],
  NAME_ASC: [{ of: (repo) => foldCase(repo.fullName), accepts: () => true }],
}
