import { Layer } from "effect"
import { drizzleGitHubReplyRepository } from "./catalog/drizzle-github-reply-repository.ts"
import { drizzleOwnerRenameLog } from "./catalog/drizzle-owner-rename-log.ts"
import { drizzleRepoRepository } from "./catalog/drizzle-repo-repository.ts"
import { drizzleDependencyRepository } from "./dependencies/drizzle-dependency-repository.ts"
import { drizzleStorageHealth } from "./drizzle-storage-health.ts"
import { drizzleServiceEventRepository } from "./monitoring/drizzle-service-event-repository.ts"
import { drizzleTeamRepository } from "./teams/drizzle-team-repository.ts"

/** Every port that the database implements. */
export const drizzleRepositories = Layer.mergeAll(
  drizzleRepoRepository,
  drizzleGitHubReplyRepository,
  drizzleOwnerRenameLog,
  drizzleTeamRepository,
  drizzleDependencyRepository,
  drizzleServiceEventRepository,
  drizzleStorageHealth,
)
