import { Effect, Stream } from "effect"
import {
  AdvisoryFeed,
  type FeedChange,
  type FeedFailed,
} from "../../domain/advisories/advisory-feed.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { Instant } from "../../domain/shared/instant.ts"
import { foldCase } from "../../domain/shared/text.ts"

/** A record can reach the feed some time after its `modified`, so this much is read again. */
const SAFETY_MARGIN_MILLIS = 24 * 3_600_000

/** With more changes than this, an ecosystem's archive is the shorter way. */
export const MAX_SINGLE_FETCHES = 2000

const LOOK_UP_SIZE = 1000

export interface MissingChanges {
  /** The newest first. A list that is longer than `MAX_SINGLE_FETCHES` may lack its end. */
  readonly byEcosystem: ReadonlyMap<string, readonly FeedChange[]>
  /** The newest change of any ecosystem that is not dated after `now`. */
  readonly listedThrough: Instant | undefined
}

/** The feed's changes since each ecosystem's position that are not stored yet. */
export const missingChanges = Effect.fnUntraced(function* (
  positions: ReadonlyMap<string, Instant>,
  now: Instant,
): Effect.fn.Return<MissingChanges, FeedFailed | FetchFailed, AdvisoryFeed | AdvisoryRepository> {
  const feed = yield* AdvisoryFeed
  const byEcosystem = new Map<string, FeedChange[]>([...positions.keys()].map((key) => [key, []]))
  const starts = new Map(
    [...positions].map(([key, at]) => [key, Date.parse(at) - SAFETY_MARGIN_MILLIS]),
  )
  const oldestStart = Math.min(...starts.values())
  let listedThrough: Instant | undefined

  const isWanted = ({ ecosystem = "", modified }: FeedChange): boolean =>
    Date.parse(modified) >= (starts.get(ecosystem) ?? Infinity) &&
    (byEcosystem.get(ecosystem)?.length ?? 0) <= MAX_SINGLE_FETCHES

  yield* feed.changes.pipe(
    Stream.takeWhile(({ modified }) => Date.parse(modified) >= oldestStart),
    Stream.grouped(LOOK_UP_SIZE),
    Stream.runForEach(
      Effect.fnUntraced(function* (changes) {
        listedThrough ??= changes.find(({ modified }) => modified <= now)?.modified
        for (const change of yield* notStored(changes.filter(isWanted))) {
          byEcosystem.get(change.ecosystem ?? "")?.push(change)
        }
      }),
    ),
  )
  return { byEcosystem, listedThrough }
})

/** The changes whose record is stored only as it was earlier, or not at all. */
export const notStored = Effect.fnUntraced(function* (
  changes: readonly FeedChange[],
): Effect.fn.Return<FeedChange[], FetchFailed, AdvisoryRepository> {
  if (changes.length === 0) return []
  const advisories = yield* AdvisoryRepository
  const stored = yield* advisories.modifiedOf(changes.map(({ id }) => id))
  return changes.filter(({ id, modified }) => !isAtLeast(stored.get(foldCase(id)), modified))
})

/** A record may give in whole seconds the time that the list gives more exactly. */
const isAtLeast = (stored: Instant | undefined, listed: Instant): boolean =>
  stored !== undefined && (stored >= listed || stored === `${listed.slice(0, 19)}.000000Z`)
