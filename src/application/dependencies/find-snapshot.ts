import { Effect } from "effect"
import { parseRepoId } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindSnapshotError = InvalidId | NotFound | FetchFailed

export const findSnapshot = useCase(
  "findSnapshot",
  "read",
)(function* (
  rawRepoId: bigint,
): Effect.fn.Return<DependencySnapshot, FindSnapshotError, DependencyRepository> {
  const repoId = yield* Effect.fromResult(parseRepoId(rawRepoId))
  const dependencies = yield* DependencyRepository
  return yield* dependencies.findSnapshot(repoId)
})
