import { Effect } from "effect"
import {
  type MatchScope,
  MatchStore,
  type RematchedVersion,
} from "../../domain/advisories/match-store.ts"
import { matchVersions } from "../../domain/advisories/matching.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"

/** So many versions are matched at once, which bounds the records that are held in memory. */
export const VERSIONS_AT_ONCE = 2000

/** Brings the matches in a scope in line with the stored records. Call it `inTransaction`. */
export const refreshMatches = Effect.fnUntraced(function* (
  scope: MatchScope,
): Effect.fn.Return<readonly RematchedVersion[], SaveFailed, MatchStore> {
  const matches = yield* MatchStore
  const { packages, versions } = yield* matches.load(scope)
  return yield* matches.replace(scope, matchVersions(packages, versions))
})
