import type { Instant } from "../shared/instant.ts"
import { hiddenAt, type Privacy, privacyOf } from "./privacy.ts"
import { latestDateOf, type RecordAge } from "./record-age.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { Repo } from "./repo.ts"

/**
 * Decides between the stored privacy and a record's. A repo's own dates cannot do that alone, since
 * records that are stale, or silent on privacy, move them. In doubt, the repo is private.
 */
export const privacyAfter = (
  stored: Repo,
  record: RepoRecord,
  age: RecordAge,
  now: Instant,
): Privacy => {
  const known = privacyOf(stored)
  const statedAt = latestDateOf(record)
  if (record.patch.isPrivate === undefined) return known
  if (record.patch.isPrivate) {
    const isOutdated =
      age === "older" && !record.isConfirmedLive && (statedAt ?? now) < known.seenAt
    return isOutdated ? known : hiddenAt(stored, statedAt ?? now)
  }

  if (age === "older" || age === "possiblyOlder") return known
  // A record with no date at all is a person's edit.
  if (statedAt === undefined) return { ...known, isPrivate: false }
  const isLater = statedAt > known.seenAt || isUnchallengedSync(record, known, now)
  return isLater ? { isPrivate: false, seenAt: statedAt } : known
}

/** A sync shows the present, unless the stored privacy dates from while the sync was under way. */
const isUnchallengedSync = (record: RepoRecord, { seenAt }: Privacy, now: Instant): boolean =>
  record.isConfirmedLive && (seenAt <= record.askedAt || seenAt > now)
