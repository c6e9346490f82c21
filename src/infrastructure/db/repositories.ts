import { Layer } from "effect"
import { drizzleGitHubReplyRepository } from "./catalog/github-replies.ts"
import { drizzleOwnerRenameLog } from "./catalog/owner-renames.ts"
import { drizzleRepoRepository } from "./catalog/repository.ts"
import { drizzleDependencyRepository } from "./dependencies/repository.ts"
import { drizzleStorageHealth } from "./storage-health.ts"
import { drizzleServiceEventRepository } from "./monitoring/repository.ts"
import { drizzleTeamRepository } from "./teams/repository.ts"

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
