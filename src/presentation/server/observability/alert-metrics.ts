import { Gauge, type Registry } from "prom-client"
import type { Severity } from "../../../domain/packages/severity.ts"

/** Registers the gauge of open alerts, and returns what sets it anew. Unknown counts give no sample. */
export const makeAlertGauge = (
  registry: Registry,
): ((counts: ReadonlyMap<Severity, number>) => void) => {
  const open = new Gauge({
    name: "repodex_alerts_open",
    help: "Open alerts.",
    labelNames: ["severity"],
    registers: [registry],
  })
  return (counts) => {
    open.reset()
    for (const [severity, count] of counts) open.set({ severity }, count)
  }
}
