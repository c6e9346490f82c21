import { Context, type Effect } from "effect"
import type { GitHubFailed } from "../catalog/github.ts"
import type { RepoFullName } from "../catalog/repo.ts"
import type { Sbom } from "./sbom-files.ts"

export class GitHubSboms extends Context.Service<
  GitHubSboms,
  {
    /** Undefined if the repo's dependency graph is off. */
    fetch(fullName: RepoFullName): Effect.Effect<Sbom | undefined, GitHubFailed>
  }
>()("GitHubSboms") {}
