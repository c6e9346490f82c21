import type { Effect } from "effect"
import {
  AdvisoryRepository,
  type AdvisoryPage,
} from "../../domain/advisories/advisory-repository.ts"
import { useCase } from "../use-case.ts"
import {
  type FindingQueryError,
  type FindingQueryInput,
  parseFindingQuery,
} from "./finding-query.ts"

export const listAdvisories = useCase(
  "listAdvisories",
  "read",
)(function* (
  input: FindingQueryInput,
): Effect.fn.Return<AdvisoryPage, FindingQueryError, AdvisoryRepository> {
  const { filter, range } = yield* parseFindingQuery(input)
  const advisories = yield* AdvisoryRepository
  return yield* advisories.list(filter, range)
})
