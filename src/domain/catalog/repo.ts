import type { Brand, Result } from "effect"
import { type InvalidId, NotFound, ValidationFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import { parseId } from "../shared/numbers.ts"
import type { Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"

export type RepoId = Brand.Branded<bigint, "RepoId">
export type RepoOwner = Brand.Branded<string, "RepoOwner">
export type RepoName = Brand.Branded<string, "RepoName">
export type RepoFullName = Brand.Branded<string, "RepoFullName">

/** A repo is its id. It is *listed* while `goneAt` is null, and only then holds its full name. */
export interface Repo {
  readonly id: RepoId
  readonly owner: RepoOwner
  readonly name: RepoName
  readonly fullName: RepoFullName
  readonly description: string | null
  readonly language: string | null
  readonly stargazersCount: number
  readonly forksCount: number
  readonly isPrivate: boolean
  readonly createdAt: Instant
  readonly updatedAt: Instant
  readonly topics: readonly string[]
  readonly license: string | null
  readonly homepage: string | null
  readonly defaultBranch: string | null
  readonly openIssuesCount: number
  readonly isArchived: boolean
  readonly isFork: boolean
  readonly pushedAt: Instant | null
  readonly goneAt: Instant | null
  /** No source has given `updatedAt`, so the date of the last push or of creation stands in. */
  readonly isUpdatedAtGuessed: boolean
}

export const REPO_LIMITS = {
  owner: 255,
  name: 255,
  fullName: 511,
  description: 100_000,
  language: 100,
  topics: 100,
  topic: 255,
  license: 255,
  homepage: 2048,
  defaultBranch: 255,
} as const

export const parseRepoId = (raw: bigint): Result.Result<RepoId, InvalidId> =>
  parseId("GitHub repo", raw)

export const parseRepoOwner = (raw: string): Parsed<RepoOwner> =>
  parseName("owner", raw, REPO_LIMITS.owner)

export const parseRepoName = (raw: string): Parsed<RepoName> =>
  parseName("name", raw, REPO_LIMITS.name)

export const parseRepoFullName = (raw: string): Parsed<RepoFullName> =>
  parseName("fullName", raw, REPO_LIMITS.fullName)

export const repoNotFound = (key: RepoId | RepoFullName): NotFound =>
  new NotFound({ message: `GitHub repo not found: ${key}` })

/** An input refers to a repo that is not in the catalog. */
export const unknownRepo = (field: string, id: RepoId): ValidationFailed =>
  new ValidationFailed({ field, message: repoNotFound(id).message })

export const isSameRepo = (left: Repo, right: Repo): boolean =>
  left.topics.length === right.topics.length &&
  left.topics.every((topic, index) => topic === right.topics[index]) &&
  (Object.keys(left) as (keyof Repo)[]).every((key) => key === "topics" || left[key] === right[key])
