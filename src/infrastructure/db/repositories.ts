import { and, not } from "drizzle-orm"
import { Layer } from "effect"
import { drizzleGitHubReplyRepository } from "./catalog/github-replies.ts"
import { drizzleOwnerRenameLog } from "./catalog/owner-renames.ts"
import { drizzleRepoRepository } from "./catalog/repository.ts"
import { dependsOn } from "./dependencies/conditions.ts"
import { drizzleDependencyRepository } from "./dependencies/repository.ts"
import { drizzleStorageHealth } from "./storage-health.ts"
import { drizzleServiceEventRepository } from "./monitoring/repository.ts"
import { ifSet } from "./query/sql.ts"
import { isOwned, isOwnedBy } from "./teams/conditions.ts"
import { drizzleTeamRepository } from "./teams/repository.ts"

/** Every port that the database implements. */
export const drizzleRepositories = Layer.mergeAll(
  drizzleRepoRepository(
    (drizzle) => async (filter) =>
      and(
        ifSet(filter.team, isOwnedBy),
        ifSet(filter.hasTeam, (flag) => (flag ? isOwned : not(isOwned))),
        filter.dependsOn && (await dependsOn(drizzle, filter.dependsOn)),
      ),
  ),
  drizzleGitHubReplyRepository,
  drizzleOwnerRenameLog,
  drizzleTeamRepository,
  drizzleDependencyRepository,
  drizzleServiceEventRepository,
  drizzleStorageHealth,
)
