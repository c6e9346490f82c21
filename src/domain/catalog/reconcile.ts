import { Result } from "effect"
import { type Instant, instantFromMillis } from "../shared/instant.ts"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { EMPTY_DETAILS } from "./repo-patch.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import { isSameRepo, type Repo } from "./repo.ts"

export type RecordOutcome = "created" | "updated" | "unchanged"

/** Stands in for the dates of a repo that came without any: every dated record is newer. */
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
): Parsed<RecordOutcome> => {
  const stored =
    record.id === undefined
      ? record.names && repos.holderOf(record.names.fullName)
      : repos.find(record.id)
  const merged = stored ? Result.succeed(merge(stored, record)) : create(record)

  return Result.map(merged, (claimant) => {
    const repo = settleName(repos, claimant, stored?.goneAt ?? now, now)
    if (stored && isSameRepo(stored, repo)) return "unchanged"
    repos.put(repo)
    return stored ? "updated" : "created"
  })
}

const create = ({ id, names, createdAt, updatedAt, goneAt, patch }: RepoRecord): Parsed<Repo> => {
  if (id === undefined) {
    return invalid(
      "id",
      "is missing, and no repo in the catalog has this name. Export with ids: " +
        "gh api --paginate orgs/ORG/repos, or gh repo list ORG --json id,nameWithOwner,updatedAt",
    )
  }
  if (names === undefined) {
    return invalid("fullName", "is missing: a new repo needs a full name, or an owner and a name")
  }
  return Result.succeed({
    ...EMPTY_DETAILS,
    ...patch,
    ...names,
    id,
    createdAt: createdAt ?? updatedAt ?? UNKNOWN_DATE,
    updatedAt: updatedAt ?? UNKNOWN_DATE,
    goneAt: goneAt ?? null,
  })
}

const merge = (stored: Repo, record: RepoRecord): Repo => {
  const updatedAt = record.updatedAt ?? stored.updatedAt
  if (updatedAt < stored.updatedAt) {
    return record.isConfirmedLive ? { ...stored, goneAt: null } : stored
  }
  const isBack = record.isConfirmedLive || updatedAt > stored.updatedAt
  return {
    ...stored,
    ...record.patch,
    ...record.names,
    ...(record.mayBeLate && updatedAt === stored.updatedAt && keptOnTie(stored, record)),
    createdAt: record.createdAt ?? stored.createdAt,
    updatedAt,
    goneAt: record.goneAt ? (stored.goneAt ?? record.goneAt) : isBack ? null : stored.goneAt,
  }
}

/**
 * `updatedAt` counts whole seconds and ignores pushes, so an equal one may belong to an older
 * record. Such a record must not undo a push, nor show a private repo as public.
 */
const keptOnTie = (stored: Repo, { patch }: RepoRecord): Partial<Repo> => ({
  ...(stored.isPrivate && { isPrivate: true }),
  ...(stored.pushedAt && stored.pushedAt > (patch.pushedAt ?? "") && { pushedAt: stored.pushedAt }),
})

/** Returns the claimant as it leaves the contest. A holder that loses is marked in `repos`. */
const settleName = (
  repos: RepoWorkingSet,
  claimant: Repo,
  goneAtIfLost: Instant,
  now: Instant,
): Repo => {
  const holder = claimant.goneAt === null ? repos.holderOf(claimant.fullName) : undefined
  if (holder === undefined || holder.id === claimant.id) return claimant
  if (outranks(holder, claimant)) return { ...claimant, goneAt: goneAtIfLost }
  repos.put({ ...holder, goneAt: now })
  return claimant
}

const outranks = (left: Repo, right: Repo): boolean =>
  left.updatedAt === right.updatedAt ? left.id > right.id : left.updatedAt > right.updatedAt
