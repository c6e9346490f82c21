import type { Brand, Result } from "effect"
import { type InvalidId, NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import { parseId } from "../shared/numbers.ts"
import type { Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"
import { REPO_FIELD_NAMES, REPO_FIELDS, type RepoField, type TypesOf } from "./repo-fields.ts"

export type RepoId = Brand.Branded<bigint, "RepoId">
export type RepoOwner = Brand.Branded<string, "RepoOwner">
export type RepoName = Brand.Branded<string, "RepoName">
export type RepoFullName = Brand.Branded<string, "RepoFullName">

/** A repo is its id. It is *listed* while `goneAt` is null, and only then holds its full name. */
export interface Repo extends RepoCore, RepoDetails {}

/** The fields that have rules of their own: a repo's identity and its place in time. */
interface RepoCore {
  readonly id: RepoId
  readonly owner: RepoOwner
  readonly name: RepoName
  readonly fullName: RepoFullName
  readonly createdAt: Instant
  readonly updatedAt: Instant
  readonly goneAt: Instant | null
  /** No source has given `updatedAt`, so the date of the last push or of creation stands in. */
  readonly isUpdatedAtGuessed: boolean
  /**
   * When `isPrivate` was last known to be right. Null stands for the latest of the repo's
   * own dates, which is also all that is known of a repo that an earlier release stored.
   */
  readonly privacySeenAt: Instant | null
}

/** Every other field in `REPO_FIELDS`. It has an empty value, so a writer may leave it out. */
export type DetailField = Exclude<RepoField, keyof RepoCore>

export type RepoDetails = { readonly [Field in DetailField]: TypesOf<Field>["value"] }

/** The fields that a reader will look at, so that a store can skip the rest. Undefined is all. */
export type RepoSelection<Field extends keyof Repo = keyof Repo> = readonly Field[] | undefined

/** A repo that was read with a selection. It always has the two fields that decide who may see it. */
export type RepoWith<Field extends keyof Repo = never> = Pick<Repo, "id" | "isPrivate" | Field>

/** A repo that was read with a selection which is not known until run time. */
export type RepoView = RepoWith & Partial<Repo>

export const parseRepoId = (raw: bigint): Result.Result<RepoId, InvalidId> =>
  parseId("GitHub repo", raw)

export const parseRepoOwner = (raw: string): Parsed<RepoOwner> =>
  parseName("owner", raw, REPO_FIELDS.owner.maxLength)

export const parseRepoName = (raw: string): Parsed<RepoName> =>
  parseName("name", raw, REPO_FIELDS.name.maxLength)

export const parseRepoFullName = (raw: string): Parsed<RepoFullName> =>
  parseName("fullName", raw, REPO_FIELDS.fullName.maxLength)

export const repoNotFound = (key: RepoId | RepoFullName): NotFound =>
  new NotFound({ message: `GitHub repo not found: ${key}` })

export const isSameRepo = (left: Repo, right: Repo): boolean =>
  left.isUpdatedAtGuessed === right.isUpdatedAtGuessed &&
  left.privacySeenAt === right.privacySeenAt &&
  REPO_FIELD_NAMES.every((field) => isSameValue(left[field], right[field]))

const isSameValue = (left: unknown, right: unknown): boolean =>
  Array.isArray(left) && Array.isArray(right)
    ? left.length === right.length && left.every((item, index) => item === right[index])
    : left === right
