import { Effect, Predicate, type Scope, Stream } from "effect"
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

  const describe = (notice: RepoNotice | typeof GAP): Effect.Effect<RepoChange | undefined> => {
    if (notice === GAP) return Effect.succeed(RESET)
    const kind = seesPrivate ? notice.kind : notice.publicKind
    if (kind === null || (id !== undefined && notice.id !== id)) return Effect.undefined
    const withoutRepo = Effect.succeed({ kind, id: notice.id, repo: null })
    if (kind === "DELETED") return withoutRepo
    return repos.findById(notice.id).pipe(
      Effect.flatMap((repo) => ifVisible(repo, repo.id)),
      Effect.map((repo) => ({ kind, id: repo.id, repo })),
      Effect.catchTags({ NotFound: () => withoutRepo, FetchFailed: () => Effect.succeed(RESET) }),
    )
  }

  return (yield* repos.notices).pipe(
    // Notices that arrive together are looked up together.
    Stream.mapEffect(describe, { concurrency: 100 }),
    Stream.filter(Predicate.isNotUndefined),
  )
})

const RESET: RepoChange = { kind: "RESET", id: null, repo: null }
