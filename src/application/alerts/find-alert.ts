import { Effect } from "effect"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import { type Alert, parseAlertId } from "../../domain/alerts/alert.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindAlertError = InvalidId | NotFound | FetchFailed

export const findAlert = useCase(
  "findAlert",
  "read",
)(function* (rawId: bigint): Effect.fn.Return<Alert, FindAlertError, AlertRepository> {
  const id = yield* Effect.fromResult(parseAlertId(rawId))
  const alerts = yield* AlertRepository
  return yield* alerts.findById(id)
})
