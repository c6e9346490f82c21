import { Context, Data, Effect, type Stream } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { Parsed } from "../shared/parsed.ts"
import type { SyncProblem } from "../shared/sync-report.ts"
import type { RepoRecordInput } from "./repo-record.ts"
import type { RepoFullName, RepoId } from "./repo.ts"

export class GitHubFailed extends Data.TaggedError("GitHubFailed")<
  SyncProblem & {
    /** GitHub asks for a longer wait than the request may take. */
    readonly isRateLimited?: boolean
    /** GitHub gave up on the request or sent too much, and may manage a smaller one. */
    readonly isTooLarge?: boolean
  }
> {}

/** A request fails rather than wait longer than this for a rate limit. */
export const MaxRateLimitSeconds = Context.Reference<number>("MaxRateLimitSeconds", {
  defaultValue: () => Infinity,
})

/** For work that is tried again later, and that other work must not have to wait an hour for. */
export const withoutLongWaits = Effect.provideService(MaxRateLimitSeconds, 60)

/** An organisation's repos, a user's, or those that a user has starred. */
export interface RepoSource {
  readonly kind: "org" | "user" | "starred"
  readonly login: string
}

export interface ListedPage {
  /** All of the page's repos, also if GitHub only said that they have not changed. */
  readonly inputs: readonly Parsed<RepoRecordInput>[]
  /** Run this once the repos are stored. From then on the page is fetched only if it changed. */
  readonly saveToCache: Effect.Effect<void, SaveFailed>
}

export type RepoLookup =
  | { readonly status: "found"; readonly input: Parsed<RepoRecordInput> }
  /** Deleted, or private and hidden from the caller: GitHub answers both alike. */
  | { readonly status: "missing" }
  /** GitHub has the repo but will not show it, as after a takedown. */
  | { readonly status: "withheld" }

export class GitHub extends Context.Service<
  GitHub,
  {
    readonly hasToken: boolean

    /** True for an App that is installed on all of the owner's repos. */
    readonly seesAllRepos: Effect.Effect<boolean, GitHubFailed>

    /** Ends without an error only after the last page. */
    list(source: RepoSource): Stream.Stream<ListedPage, GitHubFailed | FetchFailed | SaveFailed>

    /** GitHub does not promise this look-up. Without it, every repo would be missing. */
    lookUp(id: RepoId): Effect.Effect<RepoLookup, GitHubFailed>

    /** Follows a rename or a transfer, unless another repo has taken the name since. */
    lookUpByName(fullName: RepoFullName): Effect.Effect<RepoLookup, GitHubFailed>

    /** How many private repos the source owns. Undefined unless the caller is allowed to know. */
    countPrivateRepos(source: RepoSource): Effect.Effect<number | undefined, GitHubFailed>
  }
>()("GitHub") {}
