import type { Effect } from "effect"
import type { ListParent } from "../../domain/alerts/alert-repository.ts"
import { type FindingPage, FindingRepository } from "../../domain/alerts/finding-repository.ts"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import { useCase } from "../use-case.ts"
import {
  type FindingQueryError,
  type FindingQueryInput,
  parseFindingQuery,
} from "./finding-query.ts"

/** Lists all findings, or those of one repo or team. */
export const listFindings = useCase(
  "listFindings",
  "read",
)(function* (
  input: FindingQueryInput,
  repoFields?: RepoSelection,
  parent?: ListParent,
): Effect.fn.Return<FindingPage, FindingQueryError, FindingRepository> {
  const { filter, range } = yield* parseFindingQuery(input)
  const findings = yield* FindingRepository
  return yield* findings.list({ parent, filter }, range, repoFields)
})
