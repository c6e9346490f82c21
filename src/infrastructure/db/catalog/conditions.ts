import { and, eq, gt, gte, isNull, lt, lte, not, type SQL, sql } from "drizzle-orm"
import { NEVER_PUSHED } from "../../../domain/catalog/repo-cursors.ts"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import { equalsAny, holdsText, ifSet } from "../query/sql.ts"
import { pushedOrNever, repos } from "./tables.ts"

/** Turns a filter into a condition on `repos`. */
export type RepoConditions = (filter: RepoFilter) => Promise<SQL | undefined>

/** The conditions for the fields of a filter that concern the catalog's own tables. */
export const catalogConditions = (filter: RepoFilter): SQL | undefined =>
  and(
    isInPlainList(filter),
    ...(filter.words ?? []).map((word) => holdsText(repos.searchText, word)),
    ifSet(filter.owners, (keys) => equalsAny(repos.ownerKey, keys)),
    ifSet(filter.languages, (keys) => equalsAny(repos.languageKey, keys)),
    ifSet(filter.licenses, (keys) => equalsAny(repos.licenseKey, keys)),
    ifSet(filter.topics, (keys) => sql`${repos.topicKeys} @> ${sql.param(keys)}`),
    ifSet(filter.minStars, (stars) => gte(repos.stargazersCount, stars)),
    ifSet(filter.maxStars, (stars) => lte(repos.stargazersCount, stars)),
    ifSet(filter.pushedAfter, (instant) => gt(pushedOrNever(repos.pushedAt), instant)),
    ifSet(filter.pushedBefore, (instant) =>
      and(
        lt(pushedOrNever(repos.pushedAt), instant),
        gt(pushedOrNever(repos.pushedAt), NEVER_PUSHED),
      ),
    ),
    ifSet(filter.isPrivate, (flag) => eq(repos.isPrivate, flag)),
    ifSet(filter.isArchived, (flag) => eq(repos.isArchived, flag)),
    ifSet(filter.isFork, (flag) => eq(repos.isFork, flag)),
  )

/** The part of the conditions that holds before anything is filtered for. */
export const isInPlainList = ({ includeGone, hidesPrivate }: RepoFilter): SQL | undefined =>
  and(includeGone ? undefined : isNull(repos.goneAt), hidesPrivate && not(repos.isPrivate))

/** The names of the filter's fields that are set. */
export const fieldsSetIn = (filter: RepoFilter): (keyof RepoFilter)[] =>
  (Object.keys(filter) as (keyof RepoFilter)[]).filter((field) => filter[field] !== undefined)
