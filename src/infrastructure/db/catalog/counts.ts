import { and, count, desc, eq, gt, isNotNull, min, type SQL, sql } from "drizzle-orm"
import type { FacetCount, RepoFacet } from "../../../domain/catalog/repo-facets.ts"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf } from "../query/sql.ts"
import { fieldsSetIn, type RepoConditions } from "./conditions.ts"
import { publicSpellings, repos, repoTallies } from "./tables.ts"

export const countRepos = async (
  drizzle: Drizzle,
  conditions: RepoConditions,
  filter: RepoFilter,
): Promise<number> => {
  const tallies = talliesFor(filter)
  if (tallies === undefined) return drizzle.$count(repos, await conditions(filter))
  const [sum] = await drizzle
    .select({ count: sql`coalesce(sum(${tallyOf(filter)}), 0)`.mapWith(Number) })
    .from(repoTallies)
    .where(tallies)
  return sum?.count ?? 0
}

export const countFacet = async (
  drizzle: Drizzle,
  conditions: RepoConditions,
  facet: RepoFacet,
  filter: RepoFilter,
  limit: number,
): Promise<FacetCount[]> => {
  if (narrowingFields(filter).length === 0) {
    const tally = tallyOf(filter)
    return drizzle
      .select({ value: labelOf(drizzle, facet, filter), count: tally })
      .from(repoTallies)
      .where(and(eq(repoTallies.facet, facet), gt(tally, 0)))
      .orderBy(desc(tally), repoTallies.key)
      .limit(limit)
  }
  const { source, key, label } = FACET_SOURCES[facet]
  return drizzle
    .select({ value: sql<string>`min(${label} collate "C")`, count: count() })
    .from(source)
    .where(and(await conditions(filter), isNotNull(key)))
    .groupBy(key)
    .orderBy(desc(count()), sql`${key} collate "C"`)
    .limit(limit)
}

/** A topic's label is its key, which gives no repo's spelling away. */
const labelOf = (drizzle: Drizzle, facet: RepoFacet, filter: RepoFilter): SQL<string> => {
  const isPublicOnly = filter.hidesPrivate === true || filter.isPrivate === false
  if (!isPublicOnly || facet === "topics") return sql`${repoTallies.label}`
  return sql`${drizzle
    .select({ label: min(publicSpellings.label) })
    .from(publicSpellings)
    .where(and(eq(publicSpellings.facet, facet), eq(publicSpellings.key, repoTallies.key)))}`
}

const FACET_SOURCES = {
  owners: { source: sql`${repos}`, key: repos.ownerKey, label: repos.owner },
  languages: { source: sql`${repos}`, key: repos.languageKey, label: repos.language },
  licenses: { source: sql`${repos}`, key: repos.licenseKey, label: repos.license },
  topics: {
    source: sql`${repos}, unnest(${repos.topicKeys}) as topic`,
    key: sql`topic`,
    label: sql`topic`,
  },
} satisfies Record<RepoFacet, unknown>

/** The tallies keep public and private repos apart, so privacy does not narrow beyond them. */
const narrowingFields = (filter: RepoFilter): (keyof RepoFilter)[] =>
  fieldsSetIn(filter).filter((field) => field !== "isPrivate" && field !== "hidesPrivate")

const tallyOf = ({ isPrivate, hidesPrivate }: RepoFilter): SQL<number> => {
  if (hidesPrivate) return isPrivate ? sql`0::int` : sql`${repoTallies.publicCount}`
  if (isPrivate === undefined)
    return sql`(${repoTallies.publicCount} + ${repoTallies.privateCount})`
  return sql`${isPrivate ? repoTallies.privateCount : repoTallies.publicCount}`
}

/** The tallies that add up to the filter's count. Undefined if the repos have to be counted. */
const talliesFor = (filter: RepoFilter): SQL | undefined => {
  const [field, ...others] = narrowingFields(filter)
  if (field === undefined) return eq(repoTallies.facet, "all")
  const isOneFacet =
    field === "owners" ||
    field === "languages" ||
    field === "licenses" ||
    (field === "topics" && filter.topics?.length === 1)
  return isOneFacet && others.length === 0
    ? and(eq(repoTallies.facet, field), isAnyOf(repoTallies.key, filter[field] ?? []))
    : undefined
}
