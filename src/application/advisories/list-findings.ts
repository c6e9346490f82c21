import type { Effect } from "effect"
import {
  AdvisoryRepository,
  type FindingPage,
} from "../../domain/advisories/advisory-repository.ts"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import { useCase } from "../use-case.ts"
import {
  type FindingQueryError,
  type FindingQueryInput,
  parseFindingQuery,
} from "./finding-query.ts"

export const listFindings = useCase(
  "listFindings",
  "read",
)(function* (
  input: FindingQueryInput,
  repoFields?: RepoSelection,
): Effect.fn.Return<FindingPage, FindingQueryError, AdvisoryRepository> {
  const { filter, range } = yield* parseFindingQuery(input)
  const advisories = yield* AdvisoryRepository
  return yield* advisories.listFindings(filter, range, repoFields)
})
