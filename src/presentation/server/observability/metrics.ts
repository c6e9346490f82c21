import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client"
import type { Capacity } from "../../access/capacity.ts"

export interface Metrics {
  readonly registry: Registry
  /** No label takes a value that a client chooses, so their number stays bounded. */
  readonly requestSeconds: Histogram<"route" | "method" | "status">
}

export const makeMetrics = (capacity: Capacity): Metrics => {
  const registry = new Registry()
  const registers = [registry]
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read())
      },
    })

  collectDefaultMetrics({ register: registry })
  gauge("repodex_requests_in_flight", "Requests that are being answered.", () => capacity.requests)
  gauge(
    "repodex_subscriptions_open",
    "Subscriptions over SSE and WebSocket.",
    () => capacity.subscriptions,
  )
  const requestSeconds = new Histogram({
    name: "repodex_http_request_duration_seconds",
    help: "How long HTTP requests took.",
    labelNames: ["route", "method", "status"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  })
  return { registry, requestSeconds }
}
