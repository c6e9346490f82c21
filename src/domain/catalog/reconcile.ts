import { Result } from "effect"
import { type Instant, instantFromMillis } from "../shared/instant.ts"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import {
  ageOf,
  guessUpdatedAt,
  isFromGitHub,
  latestDateOf,
  mayHaveGuessedDate,
  type RecordAge,
} from "./record-age.ts"
import { EMPTY_DETAILS } from "./repo-patch.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import { isSameRepo, type Repo } from "./repo.ts"

export type RecordOutcome = "created" | "updated" | "unchanged"

/** Why a repo is not as its record would have a person expect. */
export type RecordCaveat =
  "assumedPrivate" | "keptPrivate" | "keptGone" | "ignoredAsOlder" | "lostName"

export interface Reconciled {
  readonly outcome: RecordOutcome
  readonly caveat: RecordCaveat | undefined
}

/** Stands in for the dates of a repo that came without any. */
const UNKNOWN_DATE = instantFromMillis(0)

/**
 * Applies what GitHub once said about a repo. Records may repeat and arrive in any order, so the
 * dates in them decide, never the order: an older record is ignored, and of two repos that claim
 * one name, the one updated later keeps it and the other is marked as gone.
 */
export const reconcile = (
  repos: RepoWorkingSet,
  record: RepoRecord,
  now: Instant,
): Parsed<Reconciled> => {
  const holder = record.names && repos.holderOf(record.names.fullName)
  const stored = record.id === undefined ? holder : repos.find(record.id)
  const mistaken = record.mayHaveRowNumber ? repoMistakenFor(record, stored, holder) : undefined
  if (mistaken) {
    return invalid(
      "id",
      "looks like a row number, and would change which repo has a stored name. Remove the column, " +
        `or call it github_id if it holds GitHub's ids. Stored: ${mistaken.fullName} with id ${mistaken.id}`,
    )
  }

  const age = stored ? ageGivenName(record, stored, holder) : "newer"
  const merged = stored ? Result.succeed(merge(stored, record, age)) : create(record)
  return Result.map(merged, (candidate) => {
    const hasName = claimName(repos, candidate, record, now)
    const repo = hasName ? candidate : { ...candidate, goneAt: stored?.goneAt ?? now }
    const caveat = hasName ? caveatOf(record, age, stored, repo) : "lostName"
    if (stored && isSameRepo(stored, repo)) return { outcome: "unchanged", caveat }
    repos.put(repo)
    return { outcome: stored ? "updated" : "created", caveat }
  })
}

/** The stored repo that has the record's id but not its name, or its name but not its id. */
const repoMistakenFor = (
  record: RepoRecord,
  stored: Repo | undefined,
  holder: Repo | undefined,
): Repo | undefined => {
  if (stored === undefined) return holder
  return hasOtherName(record, stored) ? stored : undefined
}

const hasOtherName = ({ names, nameWithoutOwner }: RepoRecord, stored: Repo): boolean =>
  names
    ? foldCase(names.fullName) !== foldCase(stored.fullName)
    : foldCase(nameWithoutOwner ?? stored.name) !== foldCase(stored.name)

/** A file's record that may be older, and has another name, is taken to predate a rename. */
const ageGivenName = (record: RepoRecord, stored: Repo, holder: Repo | undefined): RecordAge => {
  const age = ageOf(record, stored)
  if (isFromGitHub(record) || !record.names || !hasOtherName(record, stored)) return age
  const contradictsDatedHolder = holder?.isUpdatedAtGuessed === false && !latestDateOf(record)
  return age === "possiblyOlder" || contradictsDatedHolder ? "older" : age
}

const create = (record: RepoRecord): Parsed<Repo> => {
  const { id, names, patch } = record
  if (id === undefined) {
    return invalid(
      "id",
      "is missing, and no repo in the catalog has this name. Export with ids: gh api --paginate " +
        "orgs/ORG/repos, or gh repo list ORG --json id,nameWithOwner,isPrivate,updatedAt",
    )
  }
  if (names === undefined) {
    return invalid("fullName", "is missing: a new repo needs a full name, or an owner and a name")
  }
  const updatedAt = record.updatedAt ?? guessUpdatedAt(record) ?? UNKNOWN_DATE
  return Result.succeed({
    ...EMPTY_DETAILS,
    isPrivate: !record.assumesPublic,
    ...patch,
    ...names,
    id,
    createdAt: record.createdAt ?? updatedAt,
    updatedAt,
    goneAt: record.goneAt ?? null,
    isUpdatedAtGuessed: record.updatedAt === undefined,
  })
}

const merge = (stored: Repo, record: RepoRecord, age: RecordAge): Repo => {
  if (age === "older") return record.isConfirmedLive ? mergeOvertakenSync(stored, record) : stored
  const isRestored = record.isConfirmedLive || age === "newer"
  const guess = age === "newer" ? guessUpdatedAt(record) : undefined
  return {
    ...stored,
    ...record.patch,
    ...record.names,
    createdAt: record.createdAt ?? stored.createdAt,
    updatedAt: record.updatedAt ?? guess ?? stored.updatedAt,
    goneAt: record.goneAt ? (stored.goneAt ?? record.goneAt) : isRestored ? null : stored.goneAt,
    isUpdatedAtGuessed: stored.isUpdatedAtGuessed && !replacesGuess(record, stored),
    ...(age === "possiblyOlder" && protectedFields(stored, record)),
  }
}

/** An export that repeats the stored date may only hand the guess back. */
const replacesGuess = ({ updatedAt, isExported }: RepoRecord, stored: Repo): boolean =>
  updatedAt !== undefined && !(isExported && updatedAt === stored.updatedAt)

/** Whatever its date, a sync shows that the repo exists, and its word is enough to hide one. */
const mergeOvertakenSync = (stored: Repo, { patch }: RepoRecord): Repo => ({
  ...stored,
  goneAt: null,
  isPrivate: stored.isPrivate || patch.isPrivate === true,
})

/** A record that may be older must not show a private repo as public, nor undo a push. */
const protectedFields = (stored: Repo, record: RepoRecord): Partial<Repo> => {
  const { isPrivate, pushedAt } = record.patch
  const undoesPush = stored.pushedAt !== null && stored.pushedAt > (pushedAt ?? "")
  const isOverruled = (stored.isPrivate && isPrivate === false) || stored.goneAt !== null
  return {
    ...(stored.isPrivate && { isPrivate: true }),
    ...(undoesPush && !record.isConfirmedLive && { pushedAt: stored.pushedAt }),
    // With its date stored, an overruled file would get its way when imported again.
    ...(isOverruled &&
      !isFromGitHub(record) && {
        updatedAt: stored.updatedAt,
        isUpdatedAtGuessed: stored.isUpdatedAtGuessed,
      }),
  }
}

const caveatOf = (
  record: RepoRecord,
  age: RecordAge,
  stored: Repo | undefined,
  repo: Repo,
): RecordCaveat | undefined => {
  if (age === "older") return "ignoredAsOlder"
  if (age === "possiblyOlder" && repo.goneAt !== null && !record.goneAt) return "keptGone"
  if (!repo.isPrivate || record.patch.isPrivate) return undefined
  if (stored === undefined) return "assumedPrivate"
  return record.patch.isPrivate === false ? "keptPrivate" : undefined
}

/** Returns false if another repo keeps the candidate's name. A holder that loses is marked as gone. */
const claimName = (
  repos: RepoWorkingSet,
  candidate: Repo,
  record: RepoRecord,
  now: Instant,
): boolean => {
  const holder = candidate.goneAt === null ? repos.holderOf(candidate.fullName) : undefined
  if (holder === undefined || holder.id === candidate.id) return true
  const isSyncAgainstGuess = record.isConfirmedLive && mayHaveGuessedDate(holder)
  if (!isSyncAgainstGuess && outranks(holder, candidate)) return false
  repos.put({ ...holder, goneAt: now })
  return true
}

const outranks = (left: Repo, right: Repo): boolean => {
  if (left.isUpdatedAtGuessed !== right.isUpdatedAtGuessed) {
    return left.isUpdatedAtGuessed ? wasCreatedAfter(left, right) : !wasCreatedAfter(right, left)
  }
  return left.updatedAt === right.updatedAt ? left.id > right.id : left.updatedAt > right.updatedAt
}

/** A `createdAt` that equals `pushedAt` may only stand in, and so does not count. */
const wasCreatedAfter = (repo: Repo, other: Repo): boolean =>
  repo.createdAt !== repo.pushedAt && repo.createdAt > other.updatedAt
