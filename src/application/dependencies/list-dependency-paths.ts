import { Effect } from "effect"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { ListedDependency, PackageRef } from "../../domain/dependencies/snapshot.ts"
import {
  type FetchFailed,
  mustStillExist,
  type ValidationFailed,
} from "../../domain/shared/errors.ts"
import { parseLimit } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListDependencyPathsError = ValidationFailed | FetchFailed

const DEFAULT_LIMIT = 5

export const listDependencyPaths = useCase(
  "listDependencyPaths",
  "read",
)(function* (
  dependency: ListedDependency,
  rawLimit: Optional<number>,
): Effect.fn.Return<
  readonly (readonly PackageRef[])[],
  ListDependencyPathsError,
  DependencyRepository
> {
  const limit = yield* Effect.fromResult(parseLimit(rawLimit ?? DEFAULT_LIMIT))
  const dependencies = yield* DependencyRepository
  return yield* mustStillExist(dependencies.pathsTo(dependency, limit))
})
