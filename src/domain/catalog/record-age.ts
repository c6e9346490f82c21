import type { Instant } from "../shared/instant.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { Repo } from "./repo.ts"

/** A record's age beside the stored repo's. */
export type RecordAge = "older" | "possiblyOlder" | "notOlder" | "newer"

/**
 * Tells whether the record or the stored repo is newer. `updatedAt` decides where both have a real
 * one. Otherwise the latest date of any kind does, since a record was made no earlier than that.
 */
export const ageOf = (record: RepoRecord, stored: Repo): RecordAge => {
  if (record.updatedAt === undefined) return ageOfUndated(record, stored)
  if (stored.isUpdatedAtGuessed) {
    return record.isConfirmedLive ? "newer" : ageByLatestDate(record, stored)
  }
  if (record.updatedAt > stored.updatedAt) return "newer"
  if (record.updatedAt < stored.updatedAt) return ageOfEarlierUpdate(record, stored)

  // `updatedAt` counts whole seconds and does not move with a push, so equal dates prove little.
  if (record.mayBeLate) return "possiblyOlder"
  return !record.isConfirmedLive && hasEarlierPush(record, stored) ? "older" : "notOlder"
}

/** What stands in for the `updatedAt` of a record that has none. */
export const guessUpdatedAt = ({ patch, createdAt }: RepoRecord): Instant | undefined =>
  patch.pushedAt ?? createdAt

export const latestDateOf = (record: RepoRecord): Instant | undefined =>
  [record.createdAt, record.updatedAt, record.patch.pushedAt]
    .filter((date) => typeof date === "string")
    .sort()
    .at(-1)

/** Whether a sync or a webhook brought the record. */
export const isFromGitHub = (record: RepoRecord): boolean =>
  record.isConfirmedLive || record.mayBeLate

/** Release 0.1 did not mark its guesses, and an export does not. They show only by being equal. */
export const mayHaveGuessedDate = (repo: Repo): boolean =>
  repo.isUpdatedAtGuessed || repo.updatedAt === repo.pushedAt

/** A record with no date at all is taken for a person's edit, made just now. */
const ageByLatestDate = (record: RepoRecord, stored: Repo): RecordAge => {
  const latest = latestDateOf(record) ?? stored.updatedAt
  if (latest < stored.updatedAt) return "possiblyOlder"
  return latest > stored.updatedAt && stored.isUpdatedAtGuessed ? "newer" : "notOlder"
}

const ageOfUndated = (record: RepoRecord, stored: Repo): RecordAge =>
  hasEarlierPush(record, stored) ? "older" : ageByLatestDate(record, stored)

/** GitHub's `updatedAt` never goes back, so a later stored one is either newer or was never real. */
const ageOfEarlierUpdate = (record: RepoRecord, stored: Repo): RecordAge => {
  if (!isFromGitHub(record)) return "older"
  const isMadeAfterStoredDate = ageByLatestDate(record, stored) === "notOlder"
  if (record.mayBeLate) return isMadeAfterStoredDate ? "possiblyOlder" : "older"
  if (isMadeAfterStoredDate) return "notOlder"
  return mayHaveGuessedDate(stored) ? "possiblyOlder" : "older"
}

const hasEarlierPush = ({ patch: { pushedAt } }: RepoRecord, stored: Repo): boolean =>
  typeof pushedAt === "string" && stored.pushedAt !== null && pushedAt < stored.pushedAt
