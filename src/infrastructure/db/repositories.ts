import { Layer } from "effect"
import { drizzleMatchStore } from "./advisories/match-store.ts"
import { drizzleAdvisoryRepository, drizzleFeedPositions } from "./advisories/repository.ts"
import { hasAlert, hasFinding } from "./alerts/conditions.ts"
import { drizzleExposureRepository } from "./alerts/exposure-repository.ts"
import { drizzleFindingRepository } from "./alerts/finding-repository.ts"
import { drizzleScanStatuses, hasBlindSpot } from "./alerts/scan-statuses.ts"
import { drizzleAlertRepository } from "./alerts/repository.ts"
import { drizzleAlertStore } from "./alerts/store.ts"
import { drizzleGitHubReplyRepository } from "./catalog/github-replies.ts"
import { drizzleOwnerRenameLog } from "./catalog/owner-renames.ts"
import { drizzleRepoRepository } from "./catalog/repository.ts"
import { dependsOn, hasSnapshot } from "./dependencies/conditions.ts"
import { drizzlePackageRepository } from "./dependencies/packages.ts"
import { drizzleReportQueue } from "./dependencies/report-queue.ts"
import { drizzleDependencyRepository } from "./dependencies/repository.ts"
import { hasHealthState } from "./monitoring/conditions.ts"
import { drizzleServiceRepository } from "./monitoring/services.ts"
import { ifSet } from "./query/sql.ts"
import { drizzleStorageHealth } from "./storage-health.ts"
import { drizzleServiceEventRepository } from "./monitoring/repository.ts"
import { drizzleWatchList } from "./monitoring/watch-list.ts"
import {
  drizzleLeases,
  drizzleRefreshQueue,
  drizzleSyncSourceRepository,
} from "./sync/repository.ts"
import { ownershipConditions, teamFacet } from "./teams/conditions.ts"
import { drizzleTeamRepository } from "./teams/repository.ts"
import { drizzleTeamSyncRepository } from "./teams/sync-repository.ts"
import { drizzleTransactions } from "./transactions.ts"

/** Every port that the database implements. */
export const drizzleRepositories = Layer.mergeAll(
  drizzleRepoRepository(
    async (drizzle, filter) => [
      ...(await ownershipConditions(drizzle, filter)),
      ifSet(filter.healthStates, hasHealthState),
      ifSet(filter.hasSnapshot, hasSnapshot),
      filter.dependsOn && (await dependsOn(drizzle, filter.dependsOn)),
      filter.hasFinding && (await hasFinding(drizzle, filter.hasFinding)),
      filter.hasAlert && (await hasAlert(drizzle, filter.hasAlert)),
      await ifSet(filter.hasBlindSpot, (flag) => hasBlindSpot(drizzle, flag)),
    ],
    teamFacet,
  ),
  drizzleGitHubReplyRepository,
  drizzleOwnerRenameLog,
  drizzleTeamRepository,
  drizzleTeamSyncRepository,
  drizzleDependencyRepository,
  drizzlePackageRepository,
  drizzleReportQueue,
  drizzleAdvisoryRepository,
  drizzleFeedPositions,
  drizzleMatchStore,
  drizzleAlertStore,
  drizzleAlertRepository,
  drizzleFindingRepository,
  drizzleExposureRepository,
  drizzleScanStatuses,
  drizzleServiceEventRepository,
  drizzleServiceRepository,
  drizzleWatchList,
  drizzleSyncSourceRepository,
  drizzleRefreshQueue,
  drizzleLeases,
  drizzleStorageHealth,
  drizzleTransactions,
)
