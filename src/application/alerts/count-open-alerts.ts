import type { Effect } from "effect"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import { SEVERITIES, type Severity } from "../../domain/packages/severity.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type CountOpenAlertsError = FetchFailed

/** The result has every severity, also one with no alert. */
export const countOpenAlerts = useCase(
  "countOpenAlerts",
  "read",
)(function* (): Effect.fn.Return<
  ReadonlyMap<Severity, number>,
  CountOpenAlertsError,
  AlertRepository
> {
  const alerts = yield* AlertRepository
  const counts = yield* alerts.countFacet("severities", { filter: { states: ["OPEN"] } })
  return new Map(
    SEVERITIES.map((severity) => [
      severity,
      counts.find(({ value }) => value === severity)?.count ?? 0,
    ]),
  )
})
