import type { Effect } from "effect"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindSnapshotError = NotFound | FetchFailed

export const findSnapshot = useCase(
  "findSnapshot",
  "read",
)(function* (
  repo: RepoWith,
): Effect.fn.Return<DependencySnapshot, FindSnapshotError, DependencyRepository> {
  const dependencies = yield* DependencyRepository
  return yield* dependencies.findSnapshot(repo.id)
})
