import { type Effect, Result } from "effect"
import type { FetchFailed } from "../shared/errors.ts"
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../shared/paging.ts"
import { invalid, type Optional, type Parsed } from "../shared/parsed.ts"

export type RepoFacet = "owners" | "languages" | "licenses" | "topics"

/** Values that differ only in letter case count as one. A topic is given in lower case. */
export interface FacetCount {
  readonly value: string
  readonly count: number
}

/** Each facet is counted only if it is run. */
export type RepoFacets = Readonly<
  Record<RepoFacet, Effect.Effect<readonly FacetCount[], FetchFailed>>
>

export const parseFacetLimit = (raw: Optional<number>): Parsed<number> => {
  const limit = raw ?? DEFAULT_PAGE_SIZE
  return limit >= 1 && limit <= MAX_PAGE_SIZE
    ? Result.succeed(limit)
    : invalid("limit", `must be from 1 to ${MAX_PAGE_SIZE}, but was ${limit}`)
}
