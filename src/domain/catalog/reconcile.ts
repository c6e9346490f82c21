import { Result } from "effect"
import { type Instant, instantFromMillis } from "../shared/instant.ts"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import { withPrivacy } from "./privacy.ts"
import {
  ageOf,
  guessUpdatedAt,
  isFromGitHub,
  latestDateOf,
  mayHaveGuessedDate,
  type RecordAge,
} from "./record-age.ts"
import { privacyAfter } from "./record-privacy.ts"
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
  const merged = stored
    ? Result.succeed(
        withPrivacy(merge(stored, record, age), privacyAfter(stored, record, age, now)),
      )
    : create(record, now)
  return Result.map(merged, (candidate) => {
    const hasName = claimName(repos, candidate, record, now)
    const repo = hasName ? candidate : { ...candidate, goneAt: stored?.goneAt ?? now }
    const caveat = hasName ? caveatOf(record, age, stored, repo) : "lostName"
    repos.put(repo)
    return { outcome: outcomeOf(stored, repo), caveat }
  })
}

/** A record that only confirms the repo's privacy changes nothing that a person can see. */
const outcomeOf = (stored: Repo | undefined, repo: Repo): RecordOutcome => {
  if (stored === undefined) return "created"
  return isSameRepo(stored, { ...repo, privacySeenAt: stored.privacySeenAt })
    ? "unchanged"
    : "updated"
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

const create = (record: RepoRecord, now: Instant): Parsed<Repo> => {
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
  const repo = {
    ...EMPTY_DETAILS,
    ...patch,
    ...names,
    id,
    createdAt: record.createdAt ?? updatedAt,
    updatedAt,
    goneAt: record.goneAt ?? null,
    isUpdatedAtGuessed: record.updatedAt === undefined,
    privacySeenAt: null,
  }
  const isPrivate = patch.isPrivate ?? !record.assumesPublic
  const statedAt = latestDateOf(record) ?? (isPrivate ? now : UNKNOWN_DATE)
  // An assumption yields to any record that states the repo's privacy.
  const seenAt = patch.isPrivate === undefined ? UNKNOWN_DATE : statedAt
  return Result.succeed(withPrivacy(repo, { isPrivate, seenAt }))
}

/** Merges all but the privacy. */
const merge = (stored: Repo, record: RepoRecord, age: RecordAge): Repo => {
  // Whatever its date, a sync shows that the repo exists.
  if (age === "older") return record.isConfirmedLive ? { ...stored, goneAt: null } : stored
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

/** A record that may be older must not undo a push. */
const protectedFields = (stored: Repo, record: RepoRecord): Partial<Repo> => {
  const { isPrivate, pushedAt } = record.patch
  const undoesPush = stored.pushedAt !== null && stored.pushedAt > (pushedAt ?? "")
  const isOverruled = (stored.isPrivate && isPrivate === false) || stored.goneAt !== null
  return {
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
  if (age === "older") return repo.isPrivate === stored?.isPrivate ? "ignoredAsOlder" : undefined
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
