import { Effect, type Scope, Stream } from "effect"
import type { RepoChange, RepoNotice } from "../../domain/catalog/repo-change.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId } from "../../domain/catalog/repo.ts"
import type { FetchFailed, InvalidId } from "../../domain/shared/errors.ts"
import { GAP } from "../../domain/shared/feed.ts"
import type { Optional } from "../../domain/shared/parsed.ts"

export type WatchReposError = InvalidId | FetchFailed

/** The changes to one repo, or to all, from now until the scope closes. */
export const watchRepos = Effect.fn("watchRepos")(function* (
  rawId: Optional<bigint>,
): Effect.fn.Return<Stream.Stream<RepoChange>, WatchReposError, RepoRepository | Scope.Scope> {
  const id = typeof rawId === "bigint" ? yield* Effect.fromResult(parseRepoId(rawId)) : undefined
  const repos = yield* RepoRepository
  return (yield* repos.notices).pipe(
    Stream.filter((notice) => notice === GAP || id === undefined || notice.id === id),
    // Notices that arrive together are looked up together.
    Stream.mapEffect((notice) => describe(repos, notice), { concurrency: 100 }),
  )
})

const RESET: RepoChange = { kind: "RESET", id: null, repo: null }

const describe = (
  repos: RepoRepository["Service"],
  notice: RepoNotice | typeof GAP,
): Effect.Effect<RepoChange> => {
  if (notice === GAP) return Effect.succeed(RESET)
  const withoutRepo = Effect.succeed({ kind: notice.kind, id: notice.id, repo: null })
  if (notice.kind === "DELETED") return withoutRepo
  return repos.findById(notice.id).pipe(
    Effect.map((repo) => ({ kind: notice.kind, id: repo.id, repo })),
    Effect.catchTags({ NotFound: () => withoutRepo, FetchFailed: () => Effect.succeed(RESET) }),
  )
}
