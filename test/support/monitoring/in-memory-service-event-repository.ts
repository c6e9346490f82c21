import { Effect, Layer } from "effect"
import { matchesEventFilter } from "../../../src/domain/monitoring/event-filter.ts"
import { ServiceEventRepository } from "../../../src/domain/monitoring/service-event-repository.ts"
import { eventNotFound } from "../../../src/domain/monitoring/service-event.ts"
import { Subscribers } from "../../../src/domain/shared/feed.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

export const inMemoryServiceEventRepository = ({ events }: InMemoryTables) => {
  const subscribers = new Subscribers()
  const serviceOf = (event) => `${event.serviceName}\0${event.hostName}`
  const positionOf = (event) => event.timestamp + event.id
  const latest = () => {
    const oldestFirst = [...events.values()].sort(byText((event) => event.timestamp))
    return [...new Map(oldestFirst.map((event) => [serviceOf(event), event])).values()].sort(
      byText(serviceOf),
    )
  }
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

    latestOfRepo: (repoId, range) => latestWhere((event) => event.repoId === repoId, range),

    latestOfTeam: (slug, range) =>
      latestWhere((event) => foldCase(event.owningTeamName) === foldCase(slug), range),

    record: (given) =>
      Effect.sync(() => {
        const added = given.filter((event) => !events.has(event.id) && events.set(event.id, event))
        for (const event of added) subscribers.publish(event)
        return given.map(({ id }) => events.get(id))
      }),

    removeBefore: (cutoff, limit) =>
      Effect.sync(() => {
        const kept = new Set(latest())
        const expired = [...events.values()].filter(
          (event) => event.timestamp < cutoff && !kept.has(event),
        )
        return expired.slice(0, limit).filter(({ id }) => events.delete(id)).length
      }),

    recorded: subscribers.feed,
  })
}
