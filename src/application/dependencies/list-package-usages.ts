import { Effect } from "effect"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import {
  DependencyRepository,
  type PackageUsagePage,
} from "../../domain/dependencies/dependency-repository.ts"
import {
  type PackageFilterInput,
  parsePackageFilter,
} from "../../domain/packages/package-filter.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListPackageUsagesError = PageError | ValidationFailed | FetchFailed

export const listPackageUsages = useCase(
  "listPackageUsages",
  "read",
)(function* (
  input: PageInput & { readonly package: PackageFilterInput },
  repoFields?: RepoSelection,
): Effect.fn.Return<PackageUsagePage, ListPackageUsagesError, DependencyRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* Effect.fromResult(within("package", parsePackageFilter(input.package)))
  const dependencies = yield* DependencyRepository
  return yield* dependencies.listUsages(filter, range, repoFields)
})
