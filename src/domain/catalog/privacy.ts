import { type Instant, latestOf } from "../shared/instant.ts"
import type { Repo } from "./repo.ts"

/** Whether a repo is private, and when that was last known to be so. */
export interface Privacy {
  readonly isPrivate: boolean
  readonly seenAt: Instant
}

export const latestStoredDate = ({ createdAt, updatedAt, pushedAt }: Repo): Instant =>
  latestOf(createdAt, updatedAt, pushedAt)

export const privacyOf = (repo: Repo): Privacy => ({
  isPrivate: repo.isPrivate,
  seenAt: repo.privacySeenAt ?? latestStoredDate(repo),
})

/** Every write to a stored repo's dates ends with this, so that they never move the privacy's date. */
export const withPrivacy = (repo: Repo, { isPrivate, seenAt }: Privacy): Repo => ({
  ...repo,
  isPrivate,
  privacySeenAt: seenAt === latestStoredDate(repo) ? null : seenAt,
})

/**
 * The privacy of a repo that is said to be private as of `statedAt`. Its date never goes back. A
 * repo that was public may have been exported as such under any of its dates, so those count too.
 */
export const hiddenAt = (stored: Repo, statedAt: Instant): Privacy => ({
  isPrivate: true,
  seenAt: latestOf(
    statedAt,
    privacyOf(stored).seenAt,
    stored.isPrivate ? null : latestStoredDate(stored),
  ),
})
