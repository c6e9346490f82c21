import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"

export type FindSnapshotRepoError = FetchFailed

export const findSnapshotRepo = Effect.fn("findSnapshotRepo")(function* (
  snapshot: DependencySnapshot,
): Effect.fn.Return<Repo, FindSnapshotRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return yield* mustStillExist(repos.findById(snapshot.repoId))
})
