import { Effect, Layer } from "effect"
import type { GitHubReplyRepository } from "../../domain/catalog/github-reply-repository.ts"
import type { GitHub, RepoSource } from "../../domain/catalog/github.ts"
import type { GitHubSboms } from "../../domain/dependencies/github-sboms.ts"
import { GitHubTeams } from "../../domain/teams/github-teams.ts"
import { makeGitHubClient } from "./github-client.ts"
import type { GitHubSettings } from "./github-settings.ts"
import { listFileClaims, readFileClaims } from "./owner-files.ts"
import { listPropertyClaims, readPropertyClaims } from "./owner-property.ts"
import { restGitHub } from "./rest-github.ts"
import { reportedSboms } from "./sbom-reports.ts"
import { listTeams } from "./team-listing.ts"

/** Every port that GitHub implements, for one owner, since an App has a token for each. */
export const gitHubPorts = (
  settings: GitHubSettings,
  owner: RepoSource,
): Layer.Layer<GitHub | GitHubTeams | GitHubSboms, never, GitHubReplyRepository> =>
  Layer.unwrap(
    Effect.map(makeGitHubClient(settings, owner), (client) =>
      Layer.mergeAll(
        restGitHub(client),
        reportedSboms(client),
        Layer.succeed(GitHubTeams, {
          listTeams: (org) => listTeams(client, org),
          listPropertyClaims: (org) => listPropertyClaims(client, org),
          listFileClaims: (org) => listFileClaims(client, org),
          readPropertyClaims: (fullName) => readPropertyClaims(client, fullName),
          readFileClaims: (fullName) => readFileClaims(client, fullName),
        }),
      ),
    ),
  )
