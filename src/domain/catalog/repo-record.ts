import { Result } from "effect"
import { type Instant, parseInstant } from "../shared/instant.ts"
import { asField, invalid, type Optional, type Parsed, parseOptional } from "../shared/parsed.ts"
import { parseRepoPatch, type RepoPatch, type RepoPatchInput } from "./repo-patch.ts"
import {
  parseRepoFullName,
  parseRepoId,
  parseRepoName,
  parseRepoOwner,
  type Repo,
  type RepoId,
} from "./repo.ts"

/** What a file, a sync or a webhook says about one repo. Any field may be missing. */
export interface RepoRecordInput extends RepoPatchInput {
  readonly id?: Optional<bigint>
  readonly owner?: Optional<string>
  readonly name?: Optional<string>
  readonly fullName?: Optional<string>
  readonly createdAt?: Optional<string>
  readonly updatedAt?: Optional<string>
  /** Set by a source that knows when the repo was found to be gone, as an export does. */
  readonly goneAt?: Optional<string>
  /** Set by a source that knows only that the repo is gone. */
  readonly isDeleted?: Optional<boolean>
  /** Set by a source that has just seen the repo on GitHub, which outranks any `goneAt`. */
  readonly isConfirmedLive?: boolean
  /** When that source began to ask GitHub. By default now. */
  readonly askedAt?: Instant
  /** Set by a source whose records overtake one another, as webhooks do. */
  readonly mayBeLate?: boolean
  /** Set by a file whose ids count 1, 2, 3, and so may not be GitHub's. */
  readonly mayHaveRowNumber?: boolean
  /** Set by an export, whose `updatedAt` may be the catalog's own guess. */
  readonly isExported?: boolean
  /** Set if a person has said that a new repo is public unless its record says otherwise. */
  readonly assumesPublic?: boolean
}

export type RepoNames = Pick<Repo, "owner" | "name" | "fullName">

/** A checked `RepoRecordInput`. It has an id, names, or both. */
export interface RepoRecord {
  readonly id: RepoId | undefined
  readonly names: RepoNames | undefined
  /** A name that came with no owner. It is never stored, but can show that the id is wrong. */
  readonly nameWithoutOwner: string | undefined
  readonly createdAt: Instant | undefined
  readonly updatedAt: Instant | undefined
  readonly goneAt: Instant | undefined
  readonly isConfirmedLive: boolean
  readonly askedAt: Instant
  readonly mayBeLate: boolean
  readonly mayHaveRowNumber: boolean
  readonly isExported: boolean
  readonly assumesPublic: boolean
  readonly patch: RepoPatch
}

/** A deletion that has no date of its own is dated `now`. */
export const parseRepoRecord = (input: RepoRecordInput, now: Instant): Parsed<RepoRecord> =>
  Result.flatMap(
    Result.all([
      parseOptional(input.id, (raw) => asField("id", parseRepoId(raw))),
      parseNames(input),
      parseOptional(input.createdAt, (raw) => parseInstant("createdAt", raw)),
      parseOptional(input.updatedAt, (raw) => parseInstant("updatedAt", raw)),
      parseOptional(input.goneAt, (raw) => parseInstant("goneAt", raw)),
      parseRepoPatch(input),
    ]),
    ([id, names, createdAt, updatedAt, goneAt, patch]) =>
      id === undefined && names === undefined
        ? invalid("id", "is missing, and so is the owner or the name")
        : Result.succeed({
            id,
            names,
            nameWithoutOwner: names ? undefined : (input.name ?? undefined),
            createdAt,
            updatedAt,
            goneAt: goneAt ?? (input.isDeleted ? now : undefined),
            isConfirmedLive: input.isConfirmedLive ?? false,
            askedAt: input.askedAt ?? now,
            mayBeLate: input.mayBeLate ?? false,
            mayHaveRowNumber: input.mayHaveRowNumber ?? false,
            isExported: input.isExported ?? false,
            assumesPublic: input.assumesPublic ?? false,
            patch,
          }),
  )

/** Completes the three names from one another. Undefined if the record has too few to do so. */
const parseNames = (input: RepoRecordInput): Parsed<RepoNames | undefined> => {
  const [, ownerPart, namePart] = /^([^/]+)\/(.+)$/s.exec(input.fullName ?? "") ?? []
  const owner = input.owner ?? ownerPart
  const name = input.name ?? namePart
  if (owner !== undefined && name !== undefined) {
    return Result.all({
      owner: parseRepoOwner(owner),
      name: parseRepoName(name),
      fullName: parseRepoFullName(input.fullName ?? `${owner}/${name}`),
    })
  }
  return typeof input.fullName === "string"
    ? invalid("fullName", "must have the form owner/name")
    : Result.succeed(undefined)
}
