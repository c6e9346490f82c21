import { type Brand, Data, Result } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import { type InputFault, type InvalidId, NotFound } from "../shared/errors.ts"
import { parseId } from "../shared/numbers.ts"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"
import type { Email } from "./email.ts"

export type TeamId = Brand.Branded<bigint, "TeamId">
export type TeamSlug = Brand.Branded<string, "TeamSlug">
export type MemberId = Brand.Branded<bigint, "MemberId">
export type GitHubTeamId = Brand.Branded<bigint, "GitHubTeamId">

/** One version of a team. A team and its members are written together and read together. */
export interface Team {
  readonly id: TeamId
  readonly version: number
  readonly slug: TeamSlug
  readonly name: string
  readonly description: string | null
  /** Null for a team that only the catalog has. */
  readonly githubId: GitHubTeamId | null
  readonly members: readonly TeamMember[]
  readonly repoIds: readonly RepoId[]
}

export interface TeamMember {
  readonly id: MemberId
  readonly teamId: TeamId
  readonly name: string
  readonly email: Email
  readonly githubLogin: string | null
  readonly office: Address | null
  /** Set while the member is sync's to change and to remove. */
  readonly githubUserId: bigint | null
}

export interface Address {
  readonly street: string
  readonly city: string
  readonly state: string | null
  readonly country: string | null
}

export const TEAM_LIMITS = {
  slug: 100,
  text: 255,
  description: 10_000,
  members: 1000,
  repos: 10_000,
} as const

export class SlugTaken extends Data.TaggedError("SlugTaken")<InputFault> {}

export class VersionConflict extends Data.TaggedError("VersionConflict")<InputFault> {}

export const parseTeamId = (raw: bigint): Result.Result<TeamId, InvalidId> => parseId("team", raw)

export const parseTeamSlug = (raw: string): Parsed<TeamSlug> =>
  Result.flatMap(parseName<TeamSlug>("slug", raw, TEAM_LIMITS.slug), (slug) =>
    /^[\p{L}\p{M}\p{N}._-]+$/u.test(slug)
      ? Result.succeed(slug)
      : invalid("slug", "must have only letters, digits, dots, hyphens and underscores"),
  )

export const teamNotFound = (key: TeamId | string): NotFound =>
  new NotFound({ message: `Team not found: ${key}` })
