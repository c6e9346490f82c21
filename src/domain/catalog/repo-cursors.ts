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

/** Sorts below every instant, so a repo that was never pushed to counts as the stalest. */
export const NEVER_PUSHED = "-infinity"

/** A field that some order sorts by. */
export type SortField =
  | "id"
  | "name"
  | "fullName"
  | "createdAt"
  | "updatedAt"
  | "pushedAt"
  | "stargazersCount"
  | "forksCount"

type Sortable = Pick<Repo, SortField>

/** The fields from which a repo's position in this order follows. */
export const sortFields = (order: RepoOrder): readonly SortField[] =>
  SORT_KEYS[order].flatMap((key) => key.fields)

export const repoCursors = ({ filter, order }: RepoQuery): Cursors<Sortable, RepoPosition> => {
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
const relevanceOf = (repo: Pick<Repo, "name" | "fullName">, phrase: string): number => {
  const name = foldForSearch(repo.name)
  if (name === phrase || foldCase(repo.fullName) === phrase) return 3
  if (name.startsWith(phrase)) return 2
  return name.includes(phrase) ? 1 : 0
}

interface SortKey {
  readonly fields: readonly SortField[]
  readonly of: (repo: Sortable, phrase: string) => string
  readonly accepts: (value: string) => boolean
}

/** `of` can read no field but those that the key lists. */
const sortKey = <Field extends SortField>(
  fields: readonly Field[],
  of: (repo: Pick<Sortable, Field>, phrase: string) => string | number | bigint,
  accepts: SortKey["accepts"],
): SortKey => ({ fields, of: (repo, phrase) => String(of(repo, phrase)), accepts })

const isInstant = (value: string): boolean => Result.getOrNull(parseInstant("", value)) === value
const isCount = (value: string): boolean => /^\d+$/.test(value) && Number(value) <= MAX_INT32
const isId = (value: string): boolean =>
  /^\d{1,19}$/.test(value) && Result.isSuccess(parseRepoId(BigInt(value)))

const ID = sortKey(["id"], (repo) => repo.id, isId)
const CREATED = sortKey(["createdAt"], (repo) => repo.createdAt, isInstant)
const PUSHED = sortKey(
  ["pushedAt"],
  (repo) => repo.pushedAt ?? NEVER_PUSHED,
  (value) => value === NEVER_PUSHED || isInstant(value),
)
const STARS = sortKey(["stargazersCount"], (repo) => repo.stargazersCount, isCount)

const SORT_KEYS: Record<RepoOrder, readonly SortKey[]> = {
  RELEVANCE: [sortKey(["name", "fullName"], relevanceOf, isCount), STARS],
  CREATED_DESC: [CREATED],
  CREATED_ASC: [CREATED],
  UPDATED_DESC: [sortKey(["updatedAt"], (repo) => repo.updatedAt, isInstant)],
  PUSHED_DESC: [PUSHED],
  PUSHED_ASC: [PUSHED],
  STARS_DESC: [STARS],
  FORKS_DESC: [sortKey(["forksCount"], (repo) => repo.forksCount, isCount)],
  NAME_ASC: [
    sortKey(
      ["fullName"],
      (repo) => foldCase(repo.fullName),
      () => true,
    ),
  ],
}
