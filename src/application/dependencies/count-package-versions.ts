import type { Effect } from "effect"
import { PackageRepository } from "../../domain/dependencies/package-repository.ts"
import type { PackageName } from "../../domain/dependencies/package.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type CountPackageVersionsError = FetchFailed

export const countPackageVersions = useCase(
  "countPackageVersions",
  "read",
)(function* (
  name: PackageName,
): Effect.fn.Return<number, CountPackageVersionsError, PackageRepository> {
  const packages = yield* PackageRepository
  return (yield* packages.versionsOf(name)).length
})
