import type { RouteOptions } from "fastify"
import { Effect } from "effect"
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client"
import { countOpenAlerts } from "../../../application/alerts/count-open-alerts.ts"
import { listSyncStatus } from "../../../application/sync/list-sync-status.ts"
import { requireRight } from "../../../application/use-case.ts"
import type { Severity } from "../../../domain/packages/severity.ts"
import { OnlyPart, serves } from "../../../domain/shared/parts.ts"
import type { Capacity } from "../../access/capacity.ts"
import { run } from "../../rest/run.ts"
import { makeAlertGauge } from "./alert-metrics.ts"
import { makeSyncGauges } from "./sync-metrics.ts"

export interface Metrics {
  readonly route: RouteOptions
  /** No label takes a value that a client chooses, so their number stays bounded. */
  readonly requestSeconds: Histogram<"route" | "method" | "status">
}

/** The other metrics matter most while the database is away. */
const syncStatusIfKnown = listSyncStatus().pipe(
  Effect.timeout("2 seconds"),
  Effect.orElseSucceed(() => []),
)

const NO_COUNTS: ReadonlyMap<Severity, number> = new Map()

/** A monitoring service's database may still hold alerts from before a split. */
const openAlertsIfKnown = Effect.gen(function* () {
  return serves(yield* OnlyPart, "catalog") ? yield* countOpenAlerts() : NO_COUNTS
}).pipe(
  Effect.timeout("2 seconds"),
  Effect.orElseSucceed(() => NO_COUNTS),
)

export const makeMetrics = (capacity: Capacity): Metrics => {
  const registry = new Registry()
  const registers = [registry]
  collectDefaultMetrics({ register: registry })
  for (const [name, help, quota] of [
    ["repodex_requests_in_flight", "Requests that are being answered.", capacity.requests],
    ["repodex_subscriptions_open", "Subscriptions over SSE and WebSocket.", capacity.subscriptions],
  ] as const) {
    const gauge: Gauge = new Gauge({ name, help, registers, collect: () => gauge.set(quota.held) })
  }
  const requestSeconds = new Histogram({
    name: "repodex_http_request_duration_seconds",
    help: "How long HTTP requests took.",
    labelNames: ["route", "method", "status"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  })
  const setSyncGauges = makeSyncGauges(registry)
  const setAlertGauge = makeAlertGauge(registry)
  const handler: RouteOptions["handler"] = async (request, reply) => {
    await run(request, requireRight("read"))
    const [statuses, openAlerts] = await run(
      request,
      Effect.all([syncStatusIfKnown, openAlertsIfKnown], { concurrency: 2 }),
    )
    setSyncGauges(statuses)
    setAlertGauge(openAlerts)
    return reply.type(registry.contentType).send(await registry.metrics())
  }
  return { route: { method: "GET", url: "/metrics", handler }, requestSeconds }
}
