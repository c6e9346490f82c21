import { Effect } from "effect"
import {
  type AlertPage,
  AlertRepository,
  type ListParent,
} from "../../domain/alerts/alert-repository.ts"
import type { AlertOrder } from "../../domain/alerts/alert.ts"
import { type AlertFilterInput, openByDefault } from "../../domain/packages/alert-filter.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type AlertFilterPorts, checkAlertFilter } from "./check-alert-filter.ts"

export type ListAlertsError = PageError | ValidationFailed | FetchFailed

/** Lists all alerts, or those of one repo or team. */
export const listAlerts = useCase(
  "listAlerts",
  "read",
)(function* (
  input: PageInput & {
    readonly filter?: Optional<AlertFilterInput>
    readonly orderBy?: Optional<AlertOrder>
  },
  parent?: ListParent,
): Effect.fn.Return<AlertPage, ListAlertsError, AlertRepository | AlertFilterPorts> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const query = { parent, filter: openByDefault(yield* checkAlertFilter("filter", input.filter)) }
  const alerts = yield* AlertRepository
  return {
    ...(yield* alerts.list(query, input.orderBy ?? "URGENCY", range)),
    facets: {
      states: alerts.countFacet("states", query),
      severities: alerts.countFacet("severities", query),
      teams: alerts.countFacet("teams", query),
      ecosystems: alerts.countFacet("ecosystems", query),
    },
  }
})
