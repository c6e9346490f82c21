import { Effect } from "effect"
import type { ReportQueue } from "../../domain/dependencies/report-queue.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { OnlyPart, serves } from "../../domain/shared/parts.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { SyncSourceRepository, type SyncStatus } from "../../domain/sync/sync-status.ts"
import { countPendingReports } from "../dependencies/sync-dependencies.ts"
import { useCase } from "../use-case.ts"
import type { StatusPorts } from "./run-job.ts"

export type ListSyncStatusError = FetchFailed

export const listSyncStatus = useCase(
  "listSyncStatus",
  "read",
)(function* (): Effect.fn.Return<
  readonly SyncStatus[],
  ListSyncStatusError,
  StatusPorts | ReportQueue
> {
  const only = yield* OnlyPart
  const sources = (yield* SyncSourceRepository.use(({ all }) => all)).filter(({ kind }) =>
    serves(only, kind === "health" ? "monitoring" : "catalog"),
  )
  const queued = yield* RefreshQueue.use((queue) => queue.of(sources.map(({ name }) => name)))
  return yield* Effect.forEach(sources, ({ name, kind, ownerKey, ...state }) =>
    Effect.map(
      kind === "dependencies" && ownerKey !== null
        ? countPendingReports(ownerKey)
        : Effect.succeed(queued.filter(({ source }) => source === name).length),
      (pendingCount) => ({ source: name, ...state, pendingCount }),
    ),
  )
})
