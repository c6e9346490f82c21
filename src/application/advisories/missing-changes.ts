import { Effect, Stream } from "effect"
import {
  AdvisoryFeed,
  type FeedChange,
  type FeedFailed,
} from "../../domain/advisories/advisory-feed.ts"
import type { RecordStamp } from "../../domain/advisories/advisory-record.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { Instant } from "../../domain/shared/instant.ts"
import { foldCase } from "../../domain/shared/text.ts"

/** With more changes than this, an ecosystem's archive is the shorter way. */
export const MAX_SINGLE_FETCHES = 2000

const LOOK_UP_SIZE = 1000

/** Each list has the newest change first, and is cut one change after `MAX_SINGLE_FETCHES`. */
export interface EcosystemChanges {
  /** Those that the feed lists under the ecosystem. */
  readonly listed: FeedChange[]
  /** Those of the ecosystem's stored records that the feed lists elsewhere. */
  readonly moved: FeedChange[]
}

export interface MissingChanges {
  readonly byEcosystem: ReadonlyMap<string, EcosystemChanges>
  /** The time of the list's last line. Undefined if the list is empty. */
  readonly oldest: Instant | undefined
}

/**
 * The feed's changes to these ecosystems that are not stored yet. The whole list is compared each
 * time, so whatever an earlier download lacked is found, however old it is.
 */
export const missingChanges = Effect.fnUntraced(function* (
  ecosystems: readonly string[],
): Effect.fn.Return<MissingChanges, FeedFailed | FetchFailed, AdvisoryFeed | AdvisoryRepository> {
  const feed = yield* AdvisoryFeed
  const advisories = yield* AdvisoryRepository
  const byEcosystem = new Map(
    ecosystems.map((name): [string, EcosystemChanges] => [name, { listed: [], moved: [] }]),
  )
  let oldest: Instant | undefined

  const compare = Effect.fnUntraced(function* (changes: readonly FeedChange[]) {
    oldest = changes.at(-1)?.modified
    const stored = yield* advisories.stampsOf(changes.map(({ id }) => id))
    for (const change of changes) {
      const stamp = stored.get(foldCase(change.id))
      if (stamp && !isWanted(change, stamp)) continue
      const own = byEcosystem.get(change.ecosystem ?? "")
      const former = stamp?.ecosystems.map((name) => byEcosystem.get(name)).find(Boolean)
      const list = own?.listed ?? former?.moved
      if (list && list.length <= MAX_SINGLE_FETCHES) list.push(change)
    }
  })
  yield* feed.changes.pipe(Stream.grouped(LOOK_UP_SIZE), Stream.runForEach(compare))
  return { byEcosystem, oldest }
})

const isWanted = ({ modified }: FeedChange, stored: RecordStamp): boolean =>
  stored.isIncomplete ? modified >= stored.modified : !isAtLeast(stored.modified, modified)

/** A record may give in whole seconds the time that the list gives more exactly. */
const isAtLeast = (stored: Instant, listed: Instant): boolean =>
  stored >= listed || stored === `${listed.slice(0, 19)}.000000Z`
