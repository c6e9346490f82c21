import type { Effect } from "effect"
import type { Alert } from "../../domain/alerts/alert.ts"
import { FindingRepository } from "../../domain/alerts/finding-repository.ts"
import type { Finding } from "../../domain/alerts/finding.ts"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type ListAlertFindingsError = FetchFailed

/** A closed alert shows none, not even those that a gone repo still has. */
export const listAlertFindings = useCase(
  "listAlertFindings",
  "read",
)(function* (
  alert: Alert,
  repoFields?: RepoSelection,
): Effect.fn.Return<readonly Finding[], ListAlertFindingsError, FindingRepository> {
  const findings = yield* FindingRepository
  return alert.state === "CLOSED" ? [] : yield* findings.ofAlert(alert, repoFields)
})
