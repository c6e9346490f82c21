import type { Instant } from "../shared/instant.ts"
import type { RepoRecord } from "./repo-record.ts"
import type { Repo } from "./repo.ts"

/** A record's age beside the stored repo's. "unknown" means that there is reason to think it older. */
export type RecordAge = "older" | "unknown" | "same" | "newer"

/**
 * Tells whether the record or the stored repo is newer. `updatedAt` decides where both have a real
 * one. That date counts whole seconds and does not move with a push, so otherwise `pushedAt` does.
 */
export const ageOf = (record: RepoRecord, stored: Repo): RecordAge => {
  if (record.updatedAt === undefined) return ageOfUndated(record, stored)
  const missesPush = missesLastPush(record, stored)

  if (stored.isUpdatedAtGuessed) return missesPush ? "unknown" : "newer"
  if (record.updatedAt > stored.updatedAt) return "newer"
  if (record.updatedAt === stored.updatedAt) {
    if (record.mayBeLate) return "unknown"
    return missesPush ? "older" : "same"
  }
  if (missesPush || !knowsGuessedEvent(record, stored)) return "older"
  if (record.isConfirmedLive) return "same"
  return record.mayBeLate ? "unknown" : "older"
}

/** What stands in for the `updatedAt` of a record that has none. */
export const guessUpdatedAt = ({ patch, createdAt }: RepoRecord): Instant | undefined =>
  patch.pushedAt ?? createdAt

const ageOfUndated = (record: RepoRecord, stored: Repo): RecordAge => {
  if (missesLastPush(record, stored)) return "older"
  const guess = guessUpdatedAt(record) ?? stored.updatedAt
  if (stored.isUpdatedAtGuessed) return guess > stored.updatedAt ? "newer" : "same"
  return guess < stored.updatedAt ? "unknown" : "same"
}

const missesLastPush = ({ patch: { pushedAt } }: RepoRecord, stored: Repo): boolean =>
  typeof pushedAt === "string" && stored.pushedAt !== null && pushedAt < stored.pushedAt

/**
 * A guess has no mark if it came through an export or from a catalog of format 0005. It then shows
 * only by being the date of the repo's last push or of its creation, and a record that knows of
 * that event is no older than the guess.
 */
const knowsGuessedEvent = (record: RepoRecord, stored: Repo): boolean =>
  stored.updatedAt === stored.pushedAt
    ? typeof record.patch.pushedAt === "string"
    : stored.updatedAt === stored.createdAt && record.createdAt === stored.createdAt
