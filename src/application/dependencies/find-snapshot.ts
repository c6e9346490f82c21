import { Effect } from "effect"
import type { Repo } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"

export type FindSnapshotError = NotFound | FetchFailed

export const findSnapshot = Effect.fn("findSnapshot")(function* (
  repo: Repo,
): Effect.fn.Return<DependencySnapshot, FindSnapshotError, DependencyRepository> {
  const dependencies = yield* DependencyRepository
  return yield* dependencies.findSnapshot(repo.id)
})
