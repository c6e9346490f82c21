import { Effect, Layer } from "effect"
import { serviceKey } from "../../../src/domain/monitoring/event-history.ts"
import { ServiceRepository } from "../../../src/domain/monitoring/service-repository.ts"
import {
  instanceNotFound,
  instanceOf,
  serviceNotFound,
} from "../../../src/domain/monitoring/service.ts"
import { SERVICE_STATES } from "../../../src/domain/shared/service-state.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

const WORST_FIRST = SERVICE_STATES.toReversed()

const latestWhere = ({ latestEvents }: InMemoryTables, holds) =>
  [...latestEvents.values()].filter(holds)

export const worstStateWhere = (tables: InMemoryTables, holds) =>
  WORST_FIRST.find((state) =>
    latestWhere(tables, holds).some(({ status }) => status.state === state),
  ) ?? null

export const inMemoryServiceRepository = (tables: InMemoryTables) => {
  const { events, latestEvents } = tables
  const isOf = (name) => (event) => event.serviceName === name
  const namesAny = (slugs) => (event) =>
    slugs.map(foldCase).includes(foldCase(event.owningTeamName))
  const all = () =>
    [...new Set([...latestEvents.values()].map(({ serviceName }) => serviceName))]
      .map((name) => ({ name, state: worstStateWhere(tables, isOf(name)) }))
      .sort(byText(({ name, state }) => WORST_FIRST.indexOf(state) + name))

  return Layer.succeed(ServiceRepository, {
    find: (name) =>
      Effect.suspend(() =>
        foundOr(
          all().find((service) => service.name === name),
          serviceNotFound(name),
        ),
      ),

    list: ({ words = [], teams, states }, range) =>
      Effect.sync(() => {
        const found = all()
          .filter(({ name }) => words.every((word) => foldCase(name).includes(word)))
          .filter(({ name }) => !teams || latestWhere(tables, isOf(name)).some(namesAny(teams)))
          .filter(({ state }) => !states || states.includes(state))
        return pageOf(found, range)
      }),

    findInstance: (instance) =>
      Effect.suspend(() => {
        const latest = latestEvents.get(serviceKey(instance))
        return foundOr(latest && instanceOf(latest), instanceNotFound(instance))
      }),

    instancesOf: (name, range) =>
      Effect.sync(() => {
        const sorted = latestWhere(tables, isOf(name)).sort(
          byText(({ status, hostName }) => WORST_FIRST.indexOf(status.state) + hostName),
        )
        return pageOf(sorted.map(instanceOf), range)
      }),

    historyOf: (instance, limit) =>
      Effect.sync(() =>
        [...events.values()]
          .filter((event) => serviceKey(event) === serviceKey(instance))
          .sort(
            byText(
              ({ timestamp, id }) =>
                timestamp + Number(id === latestEvents.get(serviceKey(instance))?.id) + id,
            ),
          )
          .reverse()
          .slice(0, limit),
      ),

    stateOfRepo: (id) => Effect.sync(() => worstStateWhere(tables, ({ repoId }) => repoId === id)),

    stateOfTeam: (slugs) => Effect.sync(() => worstStateWhere(tables, namesAny(slugs))),

    retire: (name, hostName) =>
      Effect.sync(() => {
        const retired = latestWhere(tables, isOf(name)).filter(
          (event) => !hostName || event.hostName === hostName,
        )
        for (const event of retired) latestEvents.delete(serviceKey(event))
        return retired.length
      }),
  })
}
