import { Effect, Layer } from "effect"
import { matchesEventFilter } from "../../../src/domain/monitoring/event-filter.ts"
import { reconcileEvents, serviceKey } from "../../../src/domain/monitoring/event-history.ts"
import { ServiceEventRepository } from "../../../src/domain/monitoring/service-event-repository.ts"
import { eventNotFound } from "../../../src/domain/monitoring/service-event.ts"
import { Subscribers } from "../../../src/domain/shared/feed.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

/** The latest event of each instance, from events in the order in which they were recorded. */
export const latestPerService = (events) => {
  const latest = new Map()
  for (const event of events) {
    const current = latest.get(serviceKey(event))
    if (!current || event.timestamp >= current.timestamp) latest.set(serviceKey(event), event)
  }
  return [...latest.values()]
}

export const expiredEvents = (events, latest, cutoff) => {
  const kept = new Set(latest.map(({ id }) => id))
  return events.filter(({ id, timestamp }) => timestamp < cutoff && !kept.has(id))
}

export const inMemoryServiceEventRepository = ({ events, latestEvents }: InMemoryTables) => {
  const subscribers = new Subscribers()
  const positionOf = (event) => event.timestamp + event.id
  const latest = () => [...latestEvents.values()].sort(byText(serviceKey))
  const latestWhere = (holds, range) => Effect.sync(() => pageOf(latest().filter(holds), range))

  return Layer.succeed(ServiceEventRepository, {
    findById: (id) => Effect.suspend(() => foundOr(events.get(id), eventNotFound(id))),

    slice: (filter, { after, before, limit, fromEnd }) =>
      Effect.sync(() => {
        const range = [...events.values()]
          .filter((event) => matchesEventFilter(event, filter))
          .filter(
            (event) =>
              (!after || positionOf(event) < after.join("")) &&
              (!before || positionOf(event) > before.join("")),
          )
          .sort(byText(positionOf))
          .reverse()
        return fromEnd ? range.slice(-limit) : range.slice(0, limit)
      }),

    listLatest: (filter, range) => latestWhere((event) => matchesEventFilter(event, filter), range),

    allLatest: Effect.sync(latest),

    latestOfRepo: (repoId, range) => latestWhere((event) => event.repoId === repoId, range),

    latestOfTeam: (slugs, range) =>
      latestWhere((event) => slugs.map(foldCase).includes(foldCase(event.owningTeamName)), range),

    record: (batch) =>
      Effect.sync(() => {
        const known = batch.flatMap(({ id }) => events.get(id) ?? [])
        const { added, stored } = reconcileEvents(known, batch)
        for (const event of added) events.set(event.id, event)
        for (const event of latestPerService([...latestEvents.values(), ...added])) {
          latestEvents.set(serviceKey(event), event)
        }
        for (const event of added) subscribers.publish(event)
        return stored
      }),

    removeBefore: (cutoff, limit) =>
      Effect.sync(() => {
        const expired = expiredEvents([...events.values()], latest(), cutoff).slice(0, limit)
        for (const { id } of expired) events.delete(id)
        return expired.length
      }),

    recorded: subscribers.feed,
  })
}
