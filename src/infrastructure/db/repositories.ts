import { Layer } from "effect"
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
  ]),
  drizzleGitHubReplyRepository,
  drizzleOwnerRenameLog,
  drizzleTeamRepository,
  drizzleTeamSyncRepository,
  drizzleDependencyRepository,
  drizzleReportQueue,
  drizzleServiceEventRepository,
  drizzleWatchList,
  drizzleSyncSourceRepository,
  drizzleRefreshQueue,
  drizzleLeases,
  drizzleStorageHealth,
)
