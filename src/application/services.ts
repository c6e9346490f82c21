import type { AdvisoryRepository } from "../domain/advisories/advisory-repository.ts"
import type { MatchStore } from "../domain/advisories/match-store.ts"
import type { AlertRepository } from "../domain/alerts/alert-repository.ts"
import type { AlertStore } from "../domain/alerts/alert-store.ts"
import type { ScanStatuses } from "../domain/alerts/blind-spot.ts"
import type { ExposureRepository } from "../domain/alerts/exposure.ts"
import type { FindingRepository } from "../domain/alerts/finding-repository.ts"
import type { OwnerRenameLog } from "../domain/catalog/owner-rename.ts"
import type { RepoRepository } from "../domain/catalog/repo-repository.ts"
import type { WebhookPayloads } from "../domain/catalog/webhook-payloads.ts"
import type { DependencyRepository } from "../domain/dependencies/dependency-repository.ts"
import type { PackageRepository } from "../domain/dependencies/package-repository.ts"
import type { ReportQueue } from "../domain/dependencies/report-queue.ts"
import type { EventIds } from "../domain/monitoring/event-ids.ts"
import type { ServiceEventRepository } from "../domain/monitoring/service-event-repository.ts"
import type { ServiceRepository } from "../domain/monitoring/service-repository.ts"
import type { StorageHealth } from "../domain/shared/storage-health.ts"
import type { Transactions } from "../domain/shared/transaction.ts"
import type { RefreshQueue } from "../domain/sync/refresh-queue.ts"
import type { SyncSourceRepository } from "../domain/sync/sync-status.ts"
import type { TeamRepository } from "../domain/teams/team-repository.ts"

/** The ports that the use cases behind the API depend on. */
export type Services =
  | RepoRepository
  | OwnerRenameLog
  | TeamRepository
  | DependencyRepository
  | PackageRepository
  | ServiceEventRepository
  | ServiceRepository
  | ReportQueue
  | AdvisoryRepository
  | MatchStore
  | AlertRepository
  | AlertStore
  | FindingRepository
  | ExposureRepository
  | ScanStatuses
  | Transactions
  | SyncSourceRepository
  | RefreshQueue
  | EventIds
  | StorageHealth
  | WebhookPayloads
