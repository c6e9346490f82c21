import { Layer } from "effect"
import { drizzleGitHubReplyRepository } from "./catalog/drizzle-github-reply-repository.ts"
import { drizzleRepoRepository } from "./catalog/drizzle-repo-repository.ts"
import { drizzleStorageHealth } from "./drizzle-storage-health.ts"

/** Every port that the database implements. */
export const drizzleRepositories = Layer.mergeAll(
  drizzleRepoRepository,
  drizzleGitHubReplyRepository,
  drizzleStorageHealth,
)
