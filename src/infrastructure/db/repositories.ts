import { Layer } from "effect"
import { hasFinding } from "./advisories/conditions.ts"
import { addFindingsOfDependencies } from "./advisories/finding-writes.ts"
import { drizzleAdvisoryRepository, drizzleFeedPositions } from "./advisories/repository.ts"
import { findings } from "./advisories/tables.ts"
import { drizzleGitHubReplyRepository } from "./catalog/github-replies.ts"
import { drizzleOwnerRenameLog } from "./catalog/owner-renames.ts"
import { drizzleRepoRepository } from "./catalog/repository.ts"
import { dependsOn } from "./dependencies/conditions.ts"
import { drizzleReportQueue } from "./dependencies/report-queue.ts"
import { drizzleDependencyRepository } from "./dependencies/repository.ts"
import { drizzleStorageHealth } from "./storage-health.ts"
import { drizzleServiceEventRepository } from "./monitoring/repository.ts"
import { drizzleWatchList } from "./monitoring/watch-list.ts"
import {
  drizzleLeases,
  drizzleRefreshQueue,
  drizzleSyncSourceRepository,
} from "./sync/repository.ts"
import { ownershipConditions } from "./teams/conditions.ts"
import { drizzleTeamRepository } from "./teams/repository.ts"
import { drizzleTeamSyncRepository } from "./teams/sync-repository.ts"

/** Every port that the database implements. */
export const drizzleRepositories = Layer.mergeAll(
  drizzleRepoRepository(async (drizzle, filter) => [
    ...(await ownershipConditions(drizzle, filter)),
    filter.dependsOn && (await dependsOn(drizzle, filter.dependsOn)),
    filter.hasFinding && (await hasFinding(drizzle, filter.hasFinding)),
  ]),
  drizzleGitHubReplyRepository,
  drizzleOwnerRenameLog,
  drizzleTeamRepository,
  drizzleTeamSyncRepository,
  drizzleDependencyRepository(addFindingsOfDependencies, [findings]),
  drizzleReportQueue,
  drizzleAdvisoryRepository,
  drizzleFeedPositions,
  drizzleServiceEventRepository,
  drizzleWatchList,
  drizzleSyncSourceRepository,
  drizzleRefreshQueue,
  drizzleLeases,
  drizzleStorageHealth,
)
