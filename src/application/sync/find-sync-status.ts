import type { Effect } from "effect"
import type { ReportQueue } from "../../domain/dependencies/report-queue.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import { type FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import type { SyncStatus } from "../../domain/sync/sync-status.ts"
import { useCase } from "../use-case.ts"
import { listSyncStatus } from "./list-sync-status.ts"
import type { StatusPorts } from "./run-job.ts"

export type FindSyncStatusError = AccessDenied | NotFound | FetchFailed

export const findSyncStatus = useCase(
  "findSyncStatus",
  "read",
)(function* (
  source: string,
): Effect.fn.Return<SyncStatus, FindSyncStatusError, StatusPorts | ReportQueue> {
  const status = (yield* listSyncStatus()).find((each) => each.source === source)
  return status ?? (yield* new NotFound({ message: `Sync source not found: ${source}` }))
})
