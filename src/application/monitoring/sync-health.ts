import { Array, Effect } from "effect"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { serviceKey } from "../../domain/monitoring/event-history.ts"
import { EventIds } from "../../domain/monitoring/event-ids.ts"
import { Monitor, type MonitorFailed } from "../../domain/monitoring/monitor.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type {
  ServiceEvent,
  ServiceInstance,
  ServiceStatus,
} from "../../domain/monitoring/service-event.ts"
import {
  distinctTargets,
  type Health,
  healthOnceVanished,
  isNews,
  statusOf,
} from "../../domain/monitoring/target-health.ts"
import { WatchList } from "../../domain/monitoring/watch-list.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { MAX_BULK_INPUTS } from "../../domain/shared/parsed.ts"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import type { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"
import { linkTarget } from "./link-target.ts"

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
  const linked = yield* Effect.forEach(targets, linkTarget, { concurrency: "unbounded" })
  const current = linked.map(({ target, repoId, owningTeamName }): Health => {
    const { serviceName, hostName } = target
    return { serviceName, hostName, repoId, owningTeamName, status: statusOf(target, alerts) }
  })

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
  return {
    counts: {
      up: countOf("UP"),
      warning: countOf("WARNING"),
      down: countOf("DOWN"),
      vanished: vanished.length,
      recorded: news.length,
    },
    warnings: [...warnings, ...new Set(linked.flatMap((each) => each.warnings))],
    problem: isPartial ? { message: whyPartial } : undefined,
  }
})

const without = (
  instances: readonly ServiceInstance[],
  others: readonly ServiceInstance[],
): ServiceInstance[] => {
  const keys = new Set(others.map(serviceKey))
  return instances.filter((instance) => !keys.has(serviceKey(instance)))
}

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
