import { Context, type Effect } from "effect"
import type { GitHubFailed } from "../catalog/github.ts"
import type { RepoFullName } from "../catalog/repo.ts"
import type { Sbom } from "./sbom-files.ts"

interface ReadyReport {
  readonly status: "ready"
  readonly sbom: Sbom
}

/** A server that has only the old route answers with the SBOM at once. */
export type RequestAnswer =
  | ReadyReport
  | { readonly status: "started"; readonly url: string }
  | { readonly status: "graphOff" }

/** A report is "lost" if it has expired, or if its address is not of the configured server. */
export type PollAnswer = ReadyReport | { readonly status: "pending" | "lost" }

/** Both calls spend the same small rate limit. */
export class GitHubSboms extends Context.Service<
  GitHubSboms,
  {
    request(fullName: RepoFullName): Effect.Effect<RequestAnswer, GitHubFailed>

    /** Asks once for the report at an address that `request` gave, perhaps before a restart. */
    poll(url: string): Effect.Effect<PollAnswer, GitHubFailed>
  }
>()("GitHubSboms") {}
