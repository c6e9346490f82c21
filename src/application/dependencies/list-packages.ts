import { Effect } from "effect"
import {
  PackageRepository,
  type PackagePage,
} from "../../domain/dependencies/package-repository.ts"
import { parsePackageSearch, type PackageSearchInput } from "../../domain/dependencies/package.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { useCase } from "../use-case.ts"

export type ListPackagesError = PageError | ValidationFailed | FetchFailed

export const listPackages = useCase(
  "listPackages",
  "read",
)(function* (
  input: PageInput & PackageSearchInput,
): Effect.fn.Return<PackagePage, ListPackagesError, PackageRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const search = yield* Effect.fromResult(parsePackageSearch(input, yield* FilterLimits))
  const packages = yield* PackageRepository
  return yield* packages.list(search, range)
})
