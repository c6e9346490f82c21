import type { Effect } from "effect"
import type { AccessDenied } from "../shared/access.ts"
import type { FetchFailed } from "../shared/errors.ts"

export type RepoFacet = "owners" | "languages" | "licenses" | "topics" | "teams"

/** Values that differ only in letter case count as one. A topic is given in lower case. */
export interface FacetCount {
  readonly value: string
  readonly count: number
}

/** Each facet is counted only if it is run. */
export type RepoFacets = Readonly<
  Record<RepoFacet, Effect.Effect<readonly FacetCount[], FetchFailed | AccessDenied>>
>
