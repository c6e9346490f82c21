import { Effect } from "effect"
import {
  type ExposureFilterInput,
  type ExposurePage,
  ExposureRepository,
  parseExposureFilter,
} from "../../domain/alerts/exposure.ts"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import { OSV_ECOSYSTEMS } from "../../domain/packages/covered-ecosystems.ts"
import { type FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListExposuresError = PageError | ValidationFailed | FetchFailed

export const listExposures = useCase(
  "listExposures",
  "read",
)(function* (
  input: PageInput & { readonly filter: ExposureFilterInput },
  repoFields?: RepoSelection,
): Effect.fn.Return<ExposurePage, ListExposuresError, ExposureRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* Effect.fromResult(within("filter", parseExposureFilter(input.filter)))
  const exposures = yield* ExposureRepository
  // An empty result for a misspelt ecosystem would pass for "never exposed".
  const ecosystem = filter.package?.ecosystem
  if (ecosystem && !OSV_ECOSYSTEMS.has(ecosystem) && !(yield* exposures.hasEcosystem(ecosystem))) {
    return yield* new ValidationFailed({
      field: "filter.package.ecosystem",
      message: `ecosystem must be one that a repo has used, or one of ${[...OSV_ECOSYSTEMS.keys()].join(", ")}`,
    })
  }
  return yield* exposures.list(filter, range, repoFields)
})
