import { Result } from "effect"
import { type Instant, instantFromMillis } from "../shared/instant.ts"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import { ageOf, guessUpdatedAt, type RecordAge } from "./record-age.ts"
import { EMPTY_DETAILS } from "./repo-patch.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import { isSameRepo, type Repo } from "./repo.ts"

export type RecordOutcome = "created" | "updated" | "unchanged"

/** Why a repo is not as its record would have a person expect. */
export type RecordCaveat = "assumedPrivate" | "keptPrivate" | "ignoredAsOlder"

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
  const renamed = record.mayHaveRowNumber ? repoRenamedBy(record, stored, holder) : undefined
  if (renamed) {
    return invalid(
      "id",
      "looks like a row number, and would change which repo has a stored name. Remove the column, " +
        `or call it github_id if it holds GitHub's ids. Stored: ${renamed.fullName} with id ${renamed.id}`,
    )
  }

  const merged = stored ? Result.succeed(merge(stored, record)) : create(record)
  return Result.map(merged, (candidate) => {
    const repo = resolveNameConflict(repos, candidate, stored?.goneAt ?? now, now)
    const caveat = caveatOf(record, stored, repo)
    if (stored && isSameRepo(stored, repo)) return { outcome: "unchanged", caveat }
    repos.put(repo)
    return { outcome: stored ? "updated" : "created", caveat }
  })
}

/** The stored repo that would get another name from the record, or lose its own to it. */
const repoRenamedBy = (
  { id, names }: RepoRecord,
  stored: Repo | undefined,
  holder: Repo | undefined,
): Repo | undefined => {
  if (stored && names && foldCase(stored.fullName) !== foldCase(names.fullName)) return stored
  return stored === undefined && holder?.id !== id ? holder : undefined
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

const merge = (stored: Repo, record: RepoRecord): Repo => {
  const age = ageOf(record, stored)
  if (age === "older") return record.isConfirmedLive ? { ...stored, goneAt: null } : stored
  const isRestored = record.isConfirmedLive || age === "newer"
  return {
    ...stored,
    ...record.patch,
    ...record.names,
    ...(age === "unknown" && protectedFields(stored, record)),
    createdAt: record.createdAt ?? stored.createdAt,
    updatedAt: mergeUpdatedAt(stored, record, age),
    goneAt: record.goneAt ? (stored.goneAt ?? record.goneAt) : isRestored ? null : stored.goneAt,
    isUpdatedAtGuessed: stored.isUpdatedAtGuessed && record.updatedAt === undefined,
  }
}

/** A real date replaces any other. A guess replaces only an earlier guess. */
const mergeUpdatedAt = (stored: Repo, record: RepoRecord, age: RecordAge): Instant =>
  record.updatedAt ?? (age === "newer" ? guessUpdatedAt(record) : undefined) ?? stored.updatedAt

/** A record that may be older must not undo a push, nor show a private repo as public. */
const protectedFields = (stored: Repo, { patch }: RepoRecord): Partial<Repo> => ({
  ...(stored.isPrivate && { isPrivate: true }),
  ...(stored.pushedAt && stored.pushedAt > (patch.pushedAt ?? "") && { pushedAt: stored.pushedAt }),
})

const caveatOf = (
  record: RepoRecord,
  stored: Repo | undefined,
  repo: Repo,
): RecordCaveat | undefined => {
  if (stored && ageOf(record, stored) === "older") return "ignoredAsOlder"
  if (!repo.isPrivate || record.patch.isPrivate) return undefined
  if (stored === undefined) return "assumedPrivate"
  return record.patch.isPrivate === false ? "keptPrivate" : undefined
}

/** Returns the candidate, marked as gone if it loses its name. A losing holder is marked in `repos`. */
const resolveNameConflict = (
  repos: RepoWorkingSet,
  candidate: Repo,
  goneAtIfLost: Instant,
  now: Instant,
): Repo => {
  const holder = candidate.goneAt === null ? repos.holderOf(candidate.fullName) : undefined
  if (holder === undefined || holder.id === candidate.id) return candidate
  if (outranks(holder, candidate)) return { ...candidate, goneAt: goneAtIfLost }
  repos.put({ ...holder, goneAt: now })
  return candidate
}

const outranks = (left: Repo, right: Repo): boolean => {
  if (left.isUpdatedAtGuessed !== right.isUpdatedAtGuessed) return right.isUpdatedAtGuessed
  return left.updatedAt === right.updatedAt ? left.id > right.id : left.updatedAt > right.updatedAt
}
