import { Effect, type Scope, Stream } from "effect"
import type { RepoChange, RepoNotice } from "../../domain/catalog/repo-change.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId } from "../../domain/catalog/repo.ts"
import { CurrentCaller, may } from "../../domain/shared/access.ts"
import type { FetchFailed, InvalidId } from "../../domain/shared/errors.ts"
import { GAP } from "../../domain/shared/feed.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { ifVisible } from "./visibility.ts"

export type WatchReposError = InvalidId | FetchFailed

/** The changes to one repo, or to all, from now until the scope closes. */
export const watchRepos = useCase(
  "watchRepos",
  "public",
)(function* (
  rawId: Optional<bigint>,
): Effect.fn.Return<Stream.Stream<RepoChange>, WatchReposError, RepoRepository | Scope.Scope> {
  const id = typeof rawId === "bigint" ? yield* Effect.fromResult(parseRepoId(rawId)) : undefined
  const repos = yield* RepoRepository
  const seesPrivate = may(yield* CurrentCaller, "read")

  const select = (notice: RepoNotice): RepoChange | undefined => {
    const kind = seesPrivate ? notice.kind : notice.publicKind
    const isWatched = id === undefined || notice.id === id || kind === "RESET"
    return kind !== null && isWatched ? { kind, id: notice.id, repo: null } : undefined
  }

  const withRepo = (change: RepoChange | typeof GAP): Effect.Effect<RepoChange> => {
    if (change === GAP) return Effect.succeed(RESET)
    if (change.kind !== "SAVED" || change.id === null) return Effect.succeed(change)
    return repos.findById(change.id).pipe(
      Effect.flatMap((repo) => ifVisible(repo, repo.id)),
      Effect.map((repo) => ({ ...change, repo })),
      Effect.catchTags({
        NotFound: () => Effect.succeed(change),
        FetchFailed: () => Effect.succeed(RESET),
      }),
    )
  }

  // Changes that arrive together are looked up together.
  return Stream.mapEffect(yield* repos.notices(select), withRepo, { concurrency: 100 })
})

const RESET: RepoChange = { kind: "RESET", id: null, repo: null }
