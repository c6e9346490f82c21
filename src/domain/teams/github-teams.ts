import { Context, type Effect, type Stream } from "effect"
import type { GitHubFailed } from "../catalog/github.ts"
import type { RepoFullName, RepoId } from "../catalog/repo.ts"
import type { Email } from "./email.ts"
import type { OwnerClaims } from "./ownership.ts"
import type { GitHubTeamId } from "./team.ts"

/** An organisation's teams, as far as GitHub showed them. */
export interface TeamListing {
  readonly orgId: bigint
  readonly orgLogin: string
  readonly teams: readonly GitHubTeam[]
  /** False if a team may have slipped between two pages. */
  readonly isComplete: boolean
  /** Only an owner and an App see the secret teams that they are not in. */
  readonly showsSecretTeams: boolean
  /** False if the token may not read addresses, so that a missing one means nothing. */
  readonly showsEmails: boolean
  /** What GitHub said of the teams, members and repos that it failed to show. */
  readonly errors: readonly string[]
}

export interface GitHubTeam {
  readonly id: GitHubTeamId
  readonly parentId: GitHubTeamId | null
  readonly slug: string
  readonly name: string
  readonly description: string | null
  readonly isSecret: boolean
  /** With those of its child teams. */
  readonly members: readonly GitHubMember[]
  readonly hasAllMembers: boolean
  /** The repos that the team administers or maintains, also through its parent. */
  readonly permissions: ReadonlyMap<RepoId, "ADMIN" | "MAINTAIN">
  readonly hasAllPermissions: boolean
}

export interface GitHubMember {
  readonly id: bigint
  readonly login: string
  readonly name: string
  readonly publicEmail: Email | null
  readonly noReplyEmail: Email
}

/** What one look at a repo found. */
export interface RepoClaims {
  readonly repoId: RepoId
  readonly claims: OwnerClaims
  /** From a source that was read only in part. They add to what is known, and remove nobody. */
  readonly partialClaims?: OwnerClaims
  /** What could not be read. Each names the repo. */
  readonly warnings: readonly string[]
}

/** Reads who works in an organisation, and who is said to own its repos. */
export class GitHubTeams extends Context.Service<
  GitHubTeams,
  {
    listTeams(org: string): Effect.Effect<TeamListing, GitHubFailed>

    /** From the custom property. Empty where GitHub has no such feature. */
    listPropertyClaims(org: string): Stream.Stream<RepoClaims, GitHubFailed>

    /** From `catalog-info.yaml` and CODEOWNERS. Ends without an error only if no repo is missing. */
    listFileClaims(org: string): Stream.Stream<RepoClaims, GitHubFailed>

    readPropertyClaims(fullName: RepoFullName): Effect.Effect<OwnerClaims, GitHubFailed>

    /** Undefined if GitHub does not find the repo. */
    readFileClaims(fullName: RepoFullName): Effect.Effect<RepoClaims | undefined, GitHubFailed>
  }
>()("GitHubTeams") {}
