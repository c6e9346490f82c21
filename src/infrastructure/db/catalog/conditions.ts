import { eq, gt, gte, isNull, lt, lte, not, type SQLWrapper, sql } from "drizzle-orm"
import { NEVER_PUSHED } from "../../../domain/catalog/repo-cursors.ts"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { RepoOrder } from "../../../domain/catalog/repo-query.ts"
import {
  type Condition,
  condition,
  type ConditionKind,
  type Conditions,
} from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { containing, ifSet, isAnyOf } from "../query/sql.ts"
import { pushedOrNever, repos } from "./tables.ts"

/** Turns a filter into conditions on `repos`, which may take look-ups of its own. */
export type ConditionsOf = (db: Drizzle, filter: RepoFilter) => Promise<Conditions>

/** The conditions on `repos` for the fields of a filter that concern the catalog's own tables. */
export const catalogConditions = (filter: RepoFilter): Conditions => [
  filter.includeGone ? undefined : isListed(),
  filter.hidesPrivate && isPrivate.no(),
  ...(filter.words ?? []).map((word) => matchesPattern(containing(word))),
  ifSet(filter.owners, owner.isAnyOf),
  ifSet(filter.languages, language.isAnyOf),
  ifSet(filter.licenses, license.isAnyOf),
  ifSet(filter.topics, hasTopics),
  ifSet(filter.minStars, hasMinStars),
  ifSet(filter.maxStars, hasMaxStars),
  ifSet(filter.pushedAfter, isPushedAfter),
  ifSet(filter.pushedBefore, isPushedBefore),
  ifSet(filter.notPushedSince, isNotPushedSince),
  ifSet(filter.isPrivate, isPrivate.is),
  ifSet(filter.isArchived, isArchived.is),
  ifSet(filter.isFork, isFork.is),
]

/** One value is compared with `=`, after which an index can also give the order. */
const keyConditions = (column: SQLWrapper) => {
  const is = condition<[string]>((key) => eq(column, key))
  const isAmong = condition<[readonly string[]]>((keys) => isAnyOf(column, keys))
  return {
    is,
    isAnyOf: (keys: readonly string[]): Condition =>
      keys.length === 1 && keys[0] !== undefined ? is(keys[0]) : isAmong(keys),
  }
}

/** A flag is part of the statement, so each of its values has a plan of its own. */
const flagConditions = (column: SQLWrapper) => {
  const [yes, no] = [condition(() => sql`${column}`), condition(() => not(column))]
  return { yes, no, is: (flag: boolean): Condition => (flag ? yes() : no()) }
}

const pushed = pushedOrNever(repos.pushedAt)

const isListed = condition(() => isNull(repos.goneAt))
const matchesPattern = condition<[string]>((pattern) => sql`${repos.searchText} like ${pattern}`)
const owner = keyConditions(repos.ownerKey)
const language = keyConditions(repos.languageKey)
const license = keyConditions(repos.licenseKey)
const hasTopics = condition<[readonly string[]]>((keys) => sql`${repos.topicKeys} @> ${keys}`)
const hasMinStars = condition<[number]>((stars) => gte(repos.stargazersCount, stars))
const hasMaxStars = condition<[number]>((stars) => lte(repos.stargazersCount, stars))
const isPushedAfter = condition<[string]>((instant) => gt(pushed, instant))
const isPushedBefore = condition<[string]>(
  (instant) => sql`${lt(pushed, instant)} and ${gt(pushed, NEVER_PUSHED)}`,
)
const isNotPushedSince = condition<[string]>((instant) => lt(pushed, instant))
const isPrivate = flagConditions(repos.isPrivate)
const isArchived = flagConditions(repos.isArchived)
const isFork = flagConditions(repos.isFork)

const kindsOf = (...conditions: { kind: ConditionKind }[]): ConditionKind[] =>
  [isListed, ...conditions].map(({ kind }) => kind)

export type IndexedOrder = Exclude<RepoOrder, "RELEVANCE">

/** The conditions that the indexes of each order serve. */
export const SERVED_CONDITIONS: Record<IndexedOrder, readonly ConditionKind[]> = {
  CREATED_DESC: kindsOf(owner.is, language.is),
  CREATED_ASC: kindsOf(owner.is, language.is),
  UPDATED_DESC: kindsOf(),
  PUSHED_DESC: kindsOf(isPushedAfter, isPushedBefore, isNotPushedSince),
  PUSHED_ASC: kindsOf(isPushedAfter, isPushedBefore, isNotPushedSince),
  STARS_DESC: kindsOf(hasMinStars, hasMaxStars),
  FORKS_DESC: kindsOf(),
  NAME_ASC: kindsOf(),
}

/** The search index finds a word by its runs of three letters. For any other it is read whole. */
export const isServedBySearchIndex = (
  { words = [] }: RepoFilter,
  conditions: Conditions,
): boolean =>
  words.every((word) => /[a-z\d]{3}/.test(word)) &&
  conditions.every((each) => !each || SEARCH_KINDS.includes(each.kind))

const SEARCH_KINDS = kindsOf(
  matchesPattern,
  ...[isPrivate, isArchived, isFork].flatMap(({ yes, no }) => [yes, no]),
)
