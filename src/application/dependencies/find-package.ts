import { Effect } from "effect"
import { PackageRepository } from "../../domain/dependencies/package-repository.ts"
import {
  parsePackageName,
  type Package,
  type PackageName,
} from "../../domain/dependencies/package.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindPackageError = ValidationFailed | NotFound | FetchFailed

export const findPackage = useCase(
  "findPackage",
  "read",
)(function* (input: PackageName): Effect.fn.Return<Package, FindPackageError, PackageRepository> {
  const name = yield* Effect.fromResult(parsePackageName(input))
  const packages = yield* PackageRepository
  return yield* packages.find(name)
})
