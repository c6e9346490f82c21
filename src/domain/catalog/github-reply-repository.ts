import { Context, type Effect } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"

/** What GitHub last answered at one address: enough to stand in when it says "not modified". */
export interface GitHubReply {
  /** Absolute, so that two GitHub servers never share a reply. */
  readonly url: string
  readonly etag: string
  readonly nextUrl: string | null
  /** JSON text. */
  readonly body: string
}

export class GitHubReplyRepository extends Context.Service<
  GitHubReplyRepository,
  {
    find(url: string): Effect.Effect<GitHubReply | undefined, FetchFailed>

    /** Replaces any reply from the same address. */
    save(reply: GitHubReply): Effect.Effect<void, SaveFailed>
  }
>()("GitHubReplyRepository") {}
