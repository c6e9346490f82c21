import { Array, Effect } from "effect"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { routeAlerts } from "../../domain/monitoring/alert-routing.ts"
import { serviceKey } from "../../domain/monitoring/event-history.ts"
import { EventIds } from "../../domain/monitoring/event-ids.ts"
import { Monitor, type MonitorFailed } from "../../domain/monitoring/monitor.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type {
  ServiceEvent,
  ServiceInstance,
  ServiceStatus,
} from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import {
  distinctTargets,
  type Health,
  healthOnceVanished,
  isNews,
  namesOf,
  statusOf,
} from "../../domain/monitoring/target-health.ts"
import { planVanished } from "../../domain/monitoring/vanished-instances.ts"
import { WatchList, type WatchedInstance } from "../../domain/monitoring/watch-list.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant } from "../../domain/shared/instant.ts"
import { MAX_BULK_INPUTS } from "../../domain/shared/parsed.ts"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import type { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"
import { linkTarget } from "./link-target.ts"

export type SyncHealthError = MonitorFailed | FetchFailed | SaveFailed

export type HealthPorts =
  | Monitor
  | WatchList
  | ServiceEventRepository
  | ServiceRepository
  | EventIds
  | RepoRepository
  | TeamRepository

/** Records an event for each of the monitor's targets whose health has changed, and retires replaced ones. */
export const syncHealth = useCase(
  "syncHealth",
  "write",
)(function* (): Effect.fn.Return<SyncReport, SyncHealthError, HealthPorts> {
  const { address, observe, excluded } = yield* Monitor
  const { alerts, whyPartial, warnings, ...observed } = yield* observe
  const isPartial = whyPartial !== undefined
  const targets = distinctTargets(observed.targets)
  const { byInstance, unrouted } = routeAlerts(alerts, observed.targets)
  // All at once, so that their look-ups share statements.
  const linked = yield* Effect.forEach(targets, linkTarget, { concurrency: "unbounded" })
  const current = linked.map(({ target, repoId, owningTeamName }): Health => {
    const { serviceName, hostName } = target
    const status = statusOf(target, byInstance.get(serviceKey(target)) ?? [])
    return { serviceName, hostName, repoId, owningTeamName, status }
  })

  const watchList = yield* WatchList
  const watched = yield* watchList.of(address)
  const appeared = without(targets, watched.filter(wasListed))
  const unlisted = isPartial ? [] : without(watched, targets)
  const vanished = unlisted.filter(wasListed)

  const latest = yield* latestEvents
  const { retire, warn, forget } = planVanished(unlisted, {
    listed: targets,
    // If this is unknown, an excluded instance gets a warning like any other that has vanished.
    excluded: vanished.length === 0 ? [] : yield* Effect.orElseSucceed(excluded, () => []),
    latest,
  })
  const news = [...current, ...warn.map(healthOnceVanished)].filter((health) =>
    isNews(health, latest.get(serviceKey(health)), isPartial),
  )

  // In this order, a round that is killed leaves no instance on the board that nobody watches, and a
  // service whose instances were all replaced is never missing from it.
  const now = yield* currentInstant
  const services = yield* ServiceRepository
  yield* watchList.save(address, appeared.map(watchedWith(null)))
  yield* record(news, latest, now)
  for (const { serviceName, hostName } of retire) yield* services.retire(serviceName, hostName)
  yield* watchList.save(address, warn.map(watchedWith(now)))
  yield* watchList.remove(address, forget)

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
    warnings: [
      ...warnings,
      ...(unrouted.length > 0 ? [`Firing alerts that fit no target: ${namesOf(unrouted)}`] : []),
      ...new Set(linked.flatMap((each) => each.warnings)),
    ],
    problem: isPartial ? { message: whyPartial } : undefined,
  }
})

const wasListed = ({ vanishedAt }: WatchedInstance): boolean => vanishedAt === null

const watchedWith =
  (vanishedAt: Instant | null) =>
  ({ serviceName, hostName }: ServiceInstance): WatchedInstance => ({
    serviceName,
    hostName,
    vanishedAt,
  })

const without = <Instance extends ServiceInstance>(
  instances: readonly Instance[],
  others: readonly ServiceInstance[],
): Instance[] => {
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
  now: Instant,
): Effect.fn.Return<void, SaveFailed, ServiceEventRepository | EventIds> {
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
