import { Effect, Result } from "effect"
import { GitHub, type GitHubFailed, type RepoLookup } from "../../domain/catalog/github.ts"
import type { Repo, RepoId } from "../../domain/catalog/repo.ts"

export type LookUpUnlisted = (
  repo: Repo,
) => Effect.Effect<RepoLookup | { readonly status: "unconfirmed" }, GitHubFailed>

/**
 * Makes the look-up for the repos that one listing lacked. The look-up by id is not in GitHub's
 * published API, so its "missing" counts only if it finds `listedId`, a repo that the listing had.
 * After an empty listing there is no such repo, and the look-up by name must agree instead.
 */
export const makeLookUpUnlisted = Effect.fnUntraced(function* (
  listedId: RepoId | undefined,
): Effect.fn.Return<LookUpUnlisted, never, GitHub> {
  const github = yield* GitHub
  const findsListedRepo = yield* Effect.cached(
    listedId === undefined
      ? Effect.succeed(false)
      : Effect.map(github.lookUp(listedId), ({ status }) => status === "found"),
  )
  return Effect.fnUntraced(function* ({ id, fullName }) {
    const byId = yield* github.lookUp(id)
    if (byId.status !== "missing" || (yield* findsListedRepo)) return byId

    const byName = yield* github.lookUpByName(fullName)
    const isConclusive =
      byName.status === "found"
        ? Result.getOrUndefined(byName.input)?.id === id
        : listedId === undefined
    return isConclusive ? byName : { status: "unconfirmed" as const }
  })
})
