import { Effect } from "effect"
import {
  type DependencyPage,
  DependencyRepository,
} from "../../domain/dependencies/dependency-repository.ts"
import type { Manifest } from "../../domain/dependencies/snapshot.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { useCase } from "../use-case.ts"

export type ListDependenciesError = PageError | FetchFailed

export const listDependencies = useCase(
  "listDependencies",
  "read",
)(function* (
  manifest: Manifest,
  input: PageInput,
): Effect.fn.Return<DependencyPage, ListDependenciesError, DependencyRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const dependencies = yield* DependencyRepository
  const items =
    range.offset < manifest.dependencyCount
      ? yield* mustStillExist(dependencies.listDependencies(manifest.graphId, range))
      : []
  return { items, totalCount: Effect.succeed(manifest.dependencyCount) }
})
