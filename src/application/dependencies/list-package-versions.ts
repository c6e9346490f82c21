import { Effect } from "effect"
import { PackageRepository } from "../../domain/dependencies/package-repository.ts"
import {
  newestFirst,
  type VersionCount,
  type PackageName,
} from "../../domain/dependencies/package.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseLimit } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListPackageVersionsError = ValidationFailed | FetchFailed

export const listPackageVersions = useCase(
  "listPackageVersions",
  "read",
)(function* (
  name: PackageName,
  rawLimit: Optional<number>,
): Effect.fn.Return<readonly VersionCount[], ListPackageVersionsError, PackageRepository> {
  const limit = yield* Effect.fromResult(parseLimit(rawLimit))
  const packages = yield* PackageRepository
  const counts = yield* packages.versionsOf(name)
  const sorted = sortedLists.get(counts) ?? newestFirst(name.ecosystem, counts)
  sortedLists.set(counts, sorted)
  return sorted.slice(0, limit)
})

/**
 * A query can ask for one package's versions under many aliases. The repository gives them all the
 * same array, so remembering its sorted copy keeps that to one sort.
 */
const sortedLists = new WeakMap<readonly VersionCount[], readonly VersionCount[]>()
