import { Gauge, type Registry } from "prom-client"
import type { SyncStatus } from "../../../domain/sync/sync-status.ts"

/** Registers the gauges of the syncs, and returns what sets them anew for a scrape. */
export const makeSyncGauges = (registry: Registry): ((statuses: readonly SyncStatus[]) => void) => {
  const gauge = (name: string, help: string, ...labels: string[]): Gauge =>
    new Gauge({ name, help, labelNames: ["source", ...labels], registers: [registry] })
  const failing = gauge(
    "repodex_sync_failing",
    "Whether the source's latest round failed.",
    "missing_permission",
  )
  const lastSuccess = gauge(
    "repodex_sync_last_success_timestamp_seconds",
    "When a round of the source last succeeded, or 0.",
  )
  const pending = gauge("repodex_sync_pending", "Work that is queued for the source.")

  return (statuses) => {
    for (const each of [failing, lastSuccess, pending]) each.reset()
    for (const { source, problem, missingPermission, lastSucceededAt, pendingCount } of statuses) {
      failing.set({ source, missing_permission: missingPermission ?? "" }, problem === null ? 0 : 1)
      lastSuccess.set({ source }, lastSucceededAt === null ? 0 : Date.parse(lastSucceededAt) / 1000)
      pending.set({ source }, pendingCount)
    }
  }
}
