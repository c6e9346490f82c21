import { Array, Effect, Result } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoFullName, parseRepoId, type RepoId } from "../../domain/catalog/repo.ts"
import { serviceKey } from "../../domain/monitoring/event-history.ts"
import { EventIds } from "../../domain/monitoring/event-ids.ts"
import { Monitor, type MonitorFailed, type Target } from "../../domain/monitoring/monitor.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type {
  ServiceEvent,
  ServiceInstance,
  ServiceStatus,
  TeamName,
} from "../../domain/monitoring/service-event.ts"
import {
  distinctTargets,
  type Health,
  healthOnceVanished,
  isNews,
  statusOf,
  UNASSIGNED,
} from "../../domain/monitoring/target-health.ts"
import { WatchList } from "../../domain/monitoring/watch-list.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { MAX_BULK_INPUTS } from "../../domain/shared/parsed.ts"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"

export type SyncHealthError = MonitorFailed | FetchFailed | SaveFailed

export type HealthPorts =
  Monitor | WatchList | ServiceEventRepository | EventIds | RepoRepository | TeamRepository

/** Records an event for each of the monitor's targets whose health has changed. */
export const syncHealth = useCase(
  "syncHealth",
  "write",
)(function* (): Effect.fn.Return<SyncReport, SyncHealthError, HealthPorts> {
  const { address, observe } = yield* Monitor
  const { alerts, whyPartial, warnings, ...observed } = yield* observe
  const isPartial = whyPartial !== undefined
  const targets = distinctTargets(observed.targets)
  // All at once, so that their look-ups share statements.
  const current = yield* Effect.forEach(
    targets,
    (target) =>
      Effect.map(repoAndTeamOf(target), (links): Health => {
        const { serviceName, hostName } = target
        return { serviceName, hostName, ...links, status: statusOf(target, alerts) }
      }),
    { concurrency: "unbounded" },
  )

  const watchList = yield* WatchList
  const watched = yield* watchList.of(address)
  const appeared = without(targets, watched)
  const vanished = isPartial ? [] : without(watched, targets)

  const latest = yield* latestEvents
  const news = [
    ...current,
    ...vanished
      .flatMap((instance) => latest.get(serviceKey(instance)) ?? [])
      .map(healthOnceVanished),
  ].filter((health) => isNews(health, latest.get(serviceKey(health)), isPartial))

  // In this order, a round that is killed leaves no instance UP that nobody watches.
  yield* watchList.add(address, appeared)
  yield* record(news, latest)
  yield* watchList.remove(address, vanished)

  const countOf = (state: ServiceStatus["state"]): number =>
    current.filter(({ status }) => status.state === state).length
  const unknownRepos = targets.flatMap(({ repo }, index) =>
    repo !== undefined && current[index]?.repoId === null ? unknownRepoWarning(repo) : [],
  )
  return {
    counts: {
      up: countOf("UP"),
      warning: countOf("WARNING"),
      down: countOf("DOWN"),
      vanished: vanished.length,
      recorded: news.length,
    },
    warnings: [...warnings, ...new Set(unknownRepos)],
    problem: isPartial ? { message: whyPartial } : undefined,
  }
})

const unknownRepoWarning = (repo: string): string =>
  repo.includes("/")
    ? `A target's label names the repo ${repo}, which is not in the catalog.`
    : `A target's label names the repo ${repo}, which fits no listed repo, or several. Give it as owner/name.`

const without = (
  instances: readonly ServiceInstance[],
  others: readonly ServiceInstance[],
): ServiceInstance[] => {
  const keys = new Set(others.map(serviceKey))
  return instances.filter((instance) => !keys.has(serviceKey(instance)))
}

const repoAndTeamOf = Effect.fnUntraced(function* (
  target: Target,
): Effect.fn.Return<
  Pick<Health, "repoId" | "owningTeamName">,
  FetchFailed,
  RepoRepository | TeamRepository
> {
  const repoId = yield* repoOf(target)
  if (target.team || repoId === null) return { repoId, owningTeamName: target.team ?? UNASSIGNED }
  const teams = yield* TeamRepository
  const [first] = yield* teams.ownershipsOf(repoId, SLUG_ONLY)
  return { repoId, owningTeamName: (first?.team.slug ?? UNASSIGNED) as string as TeamName }
})

const SLUG_ONLY = { fields: [], memberFields: [] }

const repoOf = Effect.fnUntraced(function* ({
  repo,
  serviceName,
}: Target): Effect.fn.Return<RepoId | null, FetchFailed, RepoRepository> {
  const repos = yield* RepoRepository
  const id = /^id:(\d{1,19})$/.exec(repo ?? "")?.[1]
  if (id !== undefined) return Result.getOrNull(parseRepoId(BigInt(id)))
  if (repo?.includes("/")) {
    return yield* Effect.fromResult(parseRepoFullName(repo)).pipe(
      Effect.flatMap((fullName) => repos.findByName(fullName, [])),
      Effect.map(({ id }) => id),
      Effect.catchTag(["NotFound", "ValidationFailed"], () => Effect.succeed(null)),
    )
  }
  const [only = null, ...others] = yield* repos.findIdsByShortName(repo ?? serviceName)
  return others.length === 0 ? only : null
})

const latestEvents = ServiceEventRepository.use((events) =>
  Effect.map(
    events.allLatest,
    (latest) => new Map(latest.map((event) => [serviceKey(event), event])),
  ),
)

const record = Effect.fnUntraced(function* (
  news: readonly Health[],
  latest: ReadonlyMap<string, ServiceEvent>,
): Effect.fn.Return<void, SaveFailed, ServiceEventRepository | EventIds> {
  const now = yield* currentInstant
  const newId = yield* EventIds
  const events = news.map((health): ServiceEvent => {
    // An event from a clock that is ahead would otherwise stay the latest.
    const previous = latest.get(serviceKey(health))?.timestamp ?? now
    return {
      ...health,
      id: newId(),
      timestamp: previous > now ? previous : now,
      receivedTimestamp: now,
    }
  })
  const repository = yield* ServiceEventRepository
  for (const batch of Array.chunksOf(events, MAX_BULK_INPUTS)) yield* repository.record(batch)
})
