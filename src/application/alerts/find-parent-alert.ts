import type { Effect } from "effect"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import type { Alert, AlertId } from "../../domain/alerts/alert.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindParentAlertError = FetchFailed

/** The alert of a finding or of an event. */
export const findParentAlert = useCase(
  "findParentAlert",
  "read",
)(function* ({
  alertId,
}: {
  readonly alertId: AlertId
}): Effect.fn.Return<Alert, FindParentAlertError, AlertRepository> {
  const alerts = yield* AlertRepository
  return yield* mustStillExist(alerts.findById(alertId))
})
