import { Effect } from "effect"
import {
  type FindingFilter,
  type FindingFilterInput,
  parseFindingFilter,
} from "../../domain/packages/finding-filter.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import {
  type PageError,
  type PageInput,
  type PageRange,
  parsePageRange,
} from "../../domain/shared/paging.ts"
import { type Optional, within } from "../../domain/shared/parsed.ts"

/** What every list of findings or of their advisories takes. */
export interface FindingQueryInput extends PageInput {
  readonly filter?: Optional<FindingFilterInput>
}

export type FindingQueryError = PageError | ValidationFailed | FetchFailed

export const parseFindingQuery = (
  input: FindingQueryInput,
): Effect.Effect<{ range: PageRange; filter: FindingFilter }, FindingQueryError> =>
  Effect.all({
    range: Effect.fromResult(parsePageRange(input)),
    filter: Effect.fromResult(within("filter", parseFindingFilter(input.filter))),
  })
