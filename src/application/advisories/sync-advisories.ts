import { Effect, Result, Stream } from "effect"
import { AdvisoryFeed, type FeedChange, FeedFailed } from "../../domain/advisories/advisory-feed.ts"
import type { AdvisoryItem } from "../../domain/advisories/advisory-files.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { FeedPositions } from "../../domain/advisories/feed-positions.ts"
import {
  DependencyRepository,
  type EcosystemUse,
} from "../../domain/dependencies/dependency-repository.ts"
import { OSV_ECOSYSTEMS } from "../../domain/packages/covered-ecosystems.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant } from "../../domain/shared/instant.ts"
import {
  combineProblems,
  reportProgress,
  type SyncProblem,
  type SyncReport,
} from "../../domain/shared/sync-report.ts"
import { useCase } from "../use-case.ts"
import { AdvisoryTally } from "./advisory-tally.ts"
import { MAX_SINGLE_FETCHES, missingChanges, notStored } from "./missing-changes.ts"
import { storeRecords } from "./store-records.ts"

export type SyncAdvisoriesError = FetchFailed | SaveFailed

type FeedPorts = AdvisoryFeed | AdvisoryRepository
export type AdvisoryPorts = FeedPorts | FeedPositions | DependencyRepository

type EcosystemError = FeedFailed | FetchFailed | SaveFailed

const PARALLEL_FETCHES = 6
const MAX_REMARKS = 50

interface Round {
  /** When it started. No position is later. */
  readonly now: Instant
  readonly tally: AdvisoryTally
  readonly remarks: { readonly first: string[]; count: number }
}

/**
 * Brings the advisories of each covered ecosystem in use up to date: all of them at first, and then
 * those that changed. What it asks the feed for depends on the ecosystems alone, never on a package.
 */
export const syncAdvisories = useCase(
  "syncAdvisories",
  "write",
)(function* (): Effect.fn.Return<SyncReport, SyncAdvisoriesError, AdvisoryPorts> {
  const { address } = yield* AdvisoryFeed
  const feedPositions = yield* FeedPositions
  const inUse = yield* DependencyRepository.use(({ ecosystemsInUse }) => ecosystemsInUse)
  const ecosystems = coveredAmong(inUse)
  const saved = yield* feedPositions.of(address)
  const positions = new Map([...saved].filter(([ecosystem]) => ecosystems.includes(ecosystem)))
  const round: Round = {
    now: yield* currentInstant,
    tally: new AdvisoryTally(),
    remarks: { first: [], count: 0 },
  }
  const changes = yield* Effect.cached(missingChanges(positions, round.now))

  const syncEcosystem = Effect.fnUntraced(function* (ecosystem: string) {
    const listed = positions.has(ecosystem) ? yield* changes : undefined
    const missing = listed?.byEcosystem.get(ecosystem)
    const position =
      missing === undefined || missing.length > MAX_SINGLE_FETCHES
        ? yield* storeAll(round, ecosystem)
        : yield* storeChanged(round, ecosystem, missing, listed?.listedThrough)
    if (position !== undefined) yield* feedPositions.save(address, ecosystem, position)
  })

  const failures: EcosystemError[] = []
  for (const ecosystem of ecosystems) {
    const result = yield* Effect.result(syncEcosystem(ecosystem))
    if (Result.isSuccess(result)) continue
    const { failure } = result
    // Without a database, every further download would be in vain.
    if (failure._tag !== "FeedFailed" && failure.isUnavailable) return yield* failure
    failures.push(failure)
  }
  yield* AdvisoryRepository.use(({ optimize }) => optimize)

  const { first, count } = round.remarks
  const others = count > first.length ? [`and ${count - first.length} more about records`] : []
  return {
    counts: { ecosystems: ecosystems.length - failures.length, ...round.tally.counts },
    warnings: [...coverageWarnings(inUse), ...first, ...others],
    problem: problemOf(failures),
  }
})

/** The ecosystems that a round would sync now. */
export const ecosystemsToSync: Effect.Effect<string[], FetchFailed, DependencyRepository> =
  DependencyRepository.use(({ ecosystemsInUse }) => Effect.map(ecosystemsInUse, coveredAmong))

const coveredAmong = (inUse: readonly EcosystemUse[]): string[] =>
  inUse.map(({ ecosystem }) => ecosystem).filter((ecosystem) => OSV_ECOSYSTEMS.has(ecosystem))

/** Stores an ecosystem's whole archive, and returns the position that this reaches. */
const storeAll = Effect.fnUntraced(function* (
  round: Round,
  ecosystem: string,
): Effect.fn.Return<Instant, EcosystemError, FeedPorts> {
  const feed = yield* AdvisoryFeed
  const unreadableBefore = round.tally.unreadableFiles
  yield* reportProgress(`downloading ${ecosystem}`)
  const newest = yield* store(round, ecosystem, feed.all(ecosystem))
  if (round.tally.unreadableFiles === unreadableBefore) return newest ?? round.now
  const message = `A part of the archive of ${ecosystem} cannot be read.`
  return yield* new FeedFailed({ message, isUnavailable: false })
})

/** Stores the changed records, and returns a position that is past none that is still missing. */
const storeChanged = Effect.fnUntraced(function* (
  round: Round,
  ecosystem: string,
  changes: readonly FeedChange[],
  listedThrough: Instant | undefined,
): Effect.fn.Return<Instant | undefined, EcosystemError, FeedPorts> {
  const feed = yield* AdvisoryFeed
  const items = Stream.flatMap(Stream.fromArray(changes), ({ id }) => feed.one(ecosystem, id), {
    concurrency: PARALLEL_FETCHES,
  })
  yield* store(round, ecosystem, items)
  const oldestMissing = (yield* notStored(changes)).at(-1)?.modified
  return oldestMissing && listedThrough && oldestMissing < listedThrough
    ? oldestMissing
    : listedThrough
})

/** Returns the newest `modified` among the items. One in the future says nothing of the feed's age. */
const store = Effect.fnUntraced(function* (
  { now, tally, remarks }: Round,
  ecosystem: string,
  items: Stream.Stream<AdvisoryItem, FeedFailed>,
): Effect.fn.Return<Instant | undefined, FeedFailed | SaveFailed, AdvisoryRepository> {
  let newest: Instant | undefined
  yield* Stream.runForEach(storeRecords(items), (batch) => {
    tally.add(batch)
    for (const { place, message } of batch.remarks) {
      if (remarks.count++ < MAX_REMARKS) remarks.first.push(`${place}: ${message}`)
    }
    for (const { modified } of batch.records.map(({ record }) => record)) {
      if (modified <= now && (newest === undefined || modified > newest)) newest = modified
    }
    return reportProgress(`${tally.counts.read} records read, now of ${ecosystem}`)
  })
  return newest
})

const coverageWarnings = (inUse: readonly EcosystemUse[]): string[] => {
  if (inUse.length === 0) return ["No repo has dependencies yet, so there is nothing to download."]
  return inUse
    .filter(({ ecosystem }) => !OSV_ECOSYSTEMS.has(ecosystem))
    .map(
      ({ ecosystem, repoCount }) =>
        `The ecosystem ${ecosystem} is not covered, so its packages get no findings. Repos that use it: ${repoCount}`,
    )
}

/** A fault of the database stays whole, since only so is its message kept from readers. */
const problemOf = (failures: readonly EcosystemError[]): SyncProblem | undefined =>
  failures.length === 0
    ? undefined
    : (failures.find(({ _tag }) => _tag !== "FeedFailed") ?? combineProblems(failures))
