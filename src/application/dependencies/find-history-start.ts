import type { Effect } from "effect"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import type { Instant } from "../../domain/shared/instant.ts"
import { useCase } from "../use-case.ts"

export type FindHistoryStartError = NotFound | FetchFailed

export const findHistoryStart = useCase(
  "findHistoryStart",
  "read",
)(function* (
  repo: RepoWith,
): Effect.fn.Return<Instant, FindHistoryStartError, DependencyRepository> {
  const dependencies = yield* DependencyRepository
  return (yield* dependencies.findSnapshot(repo.id)).historySince
})
