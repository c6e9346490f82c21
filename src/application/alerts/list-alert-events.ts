import { Effect } from "effect"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import type { Alert, AlertEvent } from "../../domain/alerts/alert.ts"
import type { FetchFailed, InvalidPageSize } from "../../domain/shared/errors.ts"
import { parsePageSize } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListAlertEventsError = InvalidPageSize | FetchFailed

export const listAlertEvents = useCase(
  "listAlertEvents",
  "read",
)(function* (
  { id }: Alert,
  first: Optional<number>,
): Effect.fn.Return<readonly AlertEvent[], ListAlertEventsError, AlertRepository> {
  const limit = yield* Effect.fromResult(parsePageSize("first", first))
  const alerts = yield* AlertRepository
  return yield* alerts.eventsOf(id, limit)
})
