import { Array, Result } from "effect"
import { parseName } from "../shared/text.ts"
import type { TeamView } from "./team-view.ts"
import { TEAM_LIMITS } from "./team.ts"

/** Where sync looks for a repo's owners, in order. The first that names a known team counts. */
export const CLAIM_SOURCES = [
  "CUSTOM_PROPERTY",
  "CATALOG_INFO",
  "CODEOWNERS",
  "PERMISSION",
] as const

export type ClaimSource = (typeof CLAIM_SOURCES)[number]

export type OwnershipSource = "API" | ClaimSource

export interface Ownership {
  readonly team: TeamView
  readonly source: OwnershipSource
}

/**
 * The owners that each source names for one repo, as it spells them. `PERMISSION` holds GitHub's
 * team ids. A source that could not be read is left out, which differs from one that names nobody.
 */
export type OwnerClaims = { readonly [Source in ClaimSource]?: readonly string[] }

/** Drops what is blank, or could be no team's name however it is spelled. */
export const storableNames = (names: readonly string[]): string[] =>
  Array.getSuccesses(names.map((name) => parseName("owner", name, TEAM_LIMITS.text)))

/** Bounds what anyone who may push can make sync hold and store for one source of one repo. */
const MAX_CLAIMED_OWNERS = 1000

/** The distinct, storable names of a file's owners, or why they are not taken. */
export const parseClaimedOwners = (names: readonly string[]): Result.Result<string[], string> => {
  const distinct = [...new Set(names)]
  return distinct.length > MAX_CLAIMED_OWNERS
    ? Result.fail(`It names more than ${MAX_CLAIMED_OWNERS} owners.`)
    : Result.succeed(storableNames(distinct))
}

/** Adds the owners that were found in a part of a source to those that were known. */
export const addClaims = (known: OwnerClaims, found: OwnerClaims): OwnerClaims =>
  CLAIM_SOURCES.reduce((claims, source) => {
    if (!found[source]?.length) return claims
    const names = new Set([...(known[source] ?? []), ...found[source]])
    return { ...claims, [source]: [...names].slice(0, MAX_CLAIMED_OWNERS) }
  }, known)
