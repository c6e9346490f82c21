import type { Effect } from "effect"
import { type AdvisoryPage, FindingRepository } from "../../domain/alerts/finding-repository.ts"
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
): Effect.fn.Return<AdvisoryPage, FindingQueryError, FindingRepository> {
  const { filter, range } = yield* parseFindingQuery(input)
  const findings = yield* FindingRepository
  return yield* findings.listAdvisories(filter, range)
})
