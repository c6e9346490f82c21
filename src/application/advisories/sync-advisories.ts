import { Effect, Result, Stream } from "effect"
import { AdvisoryFeed, FeedFailed } from "../../domain/advisories/advisory-feed.ts"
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
import { catchUp } from "../alerts/catch-up.ts"
import { useCase } from "../use-case.ts"
import { AdvisoryCounter } from "./advisory-counter.ts"
import { MAX_SINGLE_FETCHES, missingChanges } from "./missing-changes.ts"
import { storeItems, type StoreRecordsPorts } from "./store-records.ts"

export type SyncAdvisoriesError = FetchFailed | SaveFailed

type FeedPorts = AdvisoryFeed | FeedPositions | StoreRecordsPorts
export type AdvisoryPorts = FeedPorts | DependencyRepository

type EcosystemError = FeedFailed | FetchFailed | SaveFailed

const MAX_REMARKS = 50

interface Round {
  /** When it started. No position is later. */
  readonly now: Instant
  readonly counter: AdvisoryCounter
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
  const feed = yield* AdvisoryFeed
  const inUse = yield* DependencyRepository.use(({ ecosystemsInUse }) => ecosystemsInUse)
  const ecosystems = coveredAmong(inUse)
  const positions = yield* FeedPositions.use((store) => store.of(feed.address))
  const round: Round = {
    now: yield* currentInstant,
    counter: new AdvisoryCounter(),
    remarks: { first: [], count: 0 },
  }
  const changes = yield* Effect.cached(
    missingChanges(ecosystems.filter((ecosystem) => positions.has(ecosystem))),
  )

  /** Returns whether its archive has been read, in this round or an earlier one. */
  const syncEcosystem = Effect.fnUntraced(function* (ecosystem: string) {
    const position = positions.get(ecosystem)
    if (position === undefined) return yield* storeArchive(round, ecosystem)

    const { byEcosystem, oldest } = yield* changes
    if (oldest === undefined || oldest > position) {
      remark(round, `The list of changes may be cut off: it ends before those of ${ecosystem} do`)
    }
    const { listed = [], moved = [] } = byEcosystem.get(ecosystem) ?? {}
    const needsArchive = listed.length > MAX_SINGLE_FETCHES
    yield* store(round, ecosystem, feed.records(needsArchive ? moved : [...listed, ...moved]))
    if (needsArchive) yield* storeArchive(round, ecosystem)
    return true
  })

  const failures: EcosystemError[] = []
  for (const ecosystem of ecosystems) {
    const unreadableBefore = round.counter.unreadableFiles
    const result = yield* Effect.result(syncEcosystem(ecosystem))
    if (Result.isSuccess(result)) {
      if (round.counter.unreadableFiles > unreadableBefore)
        failures.push(partlyUnreadable(ecosystem))
      else if (result.success)
        yield* AdvisoryRepository.use((advisories) => advisories.markWhole([ecosystem]))
      continue
    }
    const { failure } = result
    // Without a database, every further download would be in vain.
    if (failure._tag !== "FeedFailed" && failure.isUnavailable) return yield* failure
    failures.push(failure)
  }
  yield* AdvisoryRepository.use(({ optimize }) => optimize)
  yield* catchUp

  const { first, count } = round.remarks
  const others = count > first.length ? [`and ${count - first.length} more about records`] : []
  return {
    counts: { ecosystems: ecosystems.length - failures.length, ...round.counter.counts },
    warnings: [...coverageWarnings(inUse), ...first, ...others],
    problem: problemOf(failures),
  }
})

/** The ecosystems that a round would sync now. */
export const ecosystemsToSync: Effect.Effect<string[], FetchFailed, DependencyRepository> =
  DependencyRepository.use(({ ecosystemsInUse }) => Effect.map(ecosystemsInUse, coveredAmong))

const coveredAmong = (inUse: readonly EcosystemUse[]): string[] =>
  inUse.map(({ ecosystem }) => ecosystem).filter((ecosystem) => OSV_ECOSYSTEMS.has(ecosystem))

/** Returns whether it had records. One without sets no position, so the next round asks for it again. */
const storeArchive = Effect.fnUntraced(function* (
  round: Round,
  ecosystem: string,
): Effect.fn.Return<boolean, EcosystemError, FeedPorts> {
  const feed = yield* AdvisoryFeed
  yield* reportProgress(`downloading ${ecosystem}`)
  const newest = yield* store(round, ecosystem, feed.all(ecosystem))
  if (newest === undefined) return false
  yield* FeedPositions.use((positions) => positions.save(feed.address, ecosystem, newest))
  return true
})

const partlyUnreadable = (ecosystem: string): FeedFailed =>
  new FeedFailed({
    message: `Some records of ${ecosystem} cannot be read. The warnings name them.`,
    isUnavailable: false,
  })

const remark = ({ remarks }: Round, line: string): void => {
  if (remarks.count++ < MAX_REMARKS) remarks.first.push(line)
}

/** Returns the newest `modified` among the items. One in the future says nothing of the feed's age. */
const store = Effect.fnUntraced(function* (
  round: Round,
  ecosystem: string,
  items: Stream.Stream<AdvisoryItem, FeedFailed>,
): Effect.fn.Return<Instant | undefined, FeedFailed | SaveFailed, StoreRecordsPorts> {
  const { now, counter } = round
  let newest: Instant | undefined
  yield* Stream.runForEach(storeItems(items), (batch) => {
    counter.add(batch)
    for (const { place, message } of batch.remarks) remark(round, `${place}: ${message}`)
    for (const { modified } of batch.records.map(({ record }) => record)) {
      if (modified <= now && (newest === undefined || modified > newest)) newest = modified
    }
    return reportProgress(`${counter.counts.read} records read, now of ${ecosystem}`)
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
