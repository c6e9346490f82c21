import { Effect, Stream } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { browseEvents } from "../../src/application/monitoring/browse-events.ts"
import { findEventTeam } from "../../src/application/monitoring/find-event-team.ts"
import { findEvent } from "../../src/application/monitoring/find-event.ts"
import { listHealth } from "../../src/application/monitoring/list-health.ts"
import { listRepoHealth } from "../../src/application/monitoring/list-repo-health.ts"
import { listTeamHealth } from "../../src/application/monitoring/list-team-health.ts"
import { watchEvents } from "../../src/application/monitoring/watch-events.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { reconcileEvents, serviceKey } from "../../src/domain/monitoring/event-history.ts"
import { ServiceEventRepository } from "../../src/domain/monitoring/service-event-repository.ts"
import { WatchList } from "../../src/domain/monitoring/watch-list.ts"
import { FEED_BACKLOG } from "../../src/domain/shared/feed.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { byText } from "../support/in-memory-tables.ts"
import { anEvent, eventId } from "../support/monitoring/events.ts"
import {
  expiredEvents,
  latestPerService,
} from "../support/monitoring/in-memory-service-event-repository.ts"
import { instantText, SEEDED, storableName } from "../support/properties.ts"
import { teamInput } from "../support/teams/teams.ts"

const record = (...events) => ServiceEventRepository.use((repository) => repository.record(events))
const numbersOf = (events) => events.map(({ id }) => Number(id.slice(-12)))
const health = (filter = {}) => Effect.map(listHealth({ filter }), ({ items }) => numbersOf(items))
const byInstance = byText(serviceKey)
const WARNING = { state: "WARNING", message: "slow" }

const anyEvent = fc.record({
  hostName: storableName(),
  serviceName: storableName(),
  owningTeamName: storableName(),
  repoId: fc.option(fc.bigInt(1n, 2n ** 63n - 1n)),
  timestamp: instantText,
  receivedTimestamp: instantText,
  status: fc.oneof(
    fc.record({
      state: fc.constant("UP"),
      upTimeSeconds: fc.bigInt(0n, 2n ** 63n - 1n),
      numberOfProcesses: fc.nat(),
    }),
    fc.record({ state: fc.constant("WARNING"), message: storableName() }),
    fc.constant({ state: "DOWN" }),
  ),
})

/** Few ids, services and days, so that repeats, ties and late arrivals are common. */
const collidingEvent = fc
  .tuple(fc.nat(79), fc.nat(3), fc.nat(1), fc.integer({ min: 1, max: 4 }))
  .map(([number, host, service, date]) =>
    anEvent(number, { hostName: `h${host}`, serviceName: `s${service}`, timestamp: day(date) }),
  )

onEveryStore((test) => {
  test("returns 1,000 arbitrary events exactly as they were recorded, and announces each", function* () {
    const ids = yield* ServiceEventRepository.use(({ recorded }) => recorded(({ id }) => id))
    const events = fc.sample(anyEvent, SEEDED).map((event, index) => anEvent(1000 - index, event))
    expect(yield* record(...events)).toEqual(events)

    expect(
      yield* Effect.forEach(events, ({ id }) => findEvent(id), { concurrency: "unbounded" }),
    ).toEqual(events)
    expect(yield* Stream.runCollect(Stream.take(ids, 1000))).toEqual(events.map(({ id }) => id))
  })

  test("stores and announces a repeated id once, and returns the first event", function* () {
    const ids = yield* ServiceEventRepository.use(({ recorded }) => recorded(({ id }) => id))
    const retry = anEvent(1, { timestamp: day(9), status: WARNING })
    expect(yield* record(anEvent(1), retry)).toEqual([anEvent(1), anEvent(1)])
    expect(yield* record(retry, anEvent(2, { hostName: "host-2" }))).toMatchObject([
      anEvent(1),
      { id: eventId(2) },
    ])

    expect((yield* listHealth({})).items[0]).toEqual(anEvent(1))
    expect(yield* Stream.runCollect(Stream.take(ids, 2))).toEqual([eventId(1), eventId(2)])
  })

  test("lets a filtered watcher outlast any number of other events", function* () {
    const events = yield* watchEvents({ serviceName: "web" })
    const others = Array.from({ length: 2 * FEED_BACKLOG }, (_, index) => anEvent(index + 2))
    yield* record(...others)
    yield* record(anEvent(1, { serviceName: "web" }))
    expect(yield* Stream.runCollect(Stream.take(events, 1))).toEqual([
      anEvent(1, { serviceName: "web" }),
    ])
  })

  test("takes overlapping batches in opposite orders at once", function* () {
    const events = Array.from({ length: 300 }, (_, index) =>
      anEvent(index, { hostName: `host-${index % 100}` }),
    )
    const batches = [
      events.slice(0, 200),
      events.slice(0, 200).toReversed(),
      events.slice(200).toReversed(),
    ]
    yield* Effect.forEach(batches, (batch) => record(...batch), { concurrency: 3 })
    expect(yield* (yield* listHealth({})).totalCount).toBe(100)
  })

  test("never lets a late event replace a newer one, and filters the latest only", function* () {
    const justAfter = day(5).replace("000000Z", "000001Z")
    yield* record(
      anEvent(1, { timestamp: justAfter, status: WARNING }),
      anEvent(2, { timestamp: day(5) }),
    )
    yield* record(anEvent(3, { timestamp: day(5) }), anEvent(9, { hostName: "a" }))
    expect(yield* health()).toEqual([9, 1])
    expect(yield* health({ state: "DOWN" })).toEqual([9])

    yield* record(anEvent(4, { hostName: "a" }))
    expect(yield* health()).toEqual([4, 1])
  })

  test("walks filtered events newest first, through ties", function* () {
    yield* record(
      ...[1, 2, 3, 4, 5].map((number) => anEvent(number, { timestamp: day(number === 1 ? 9 : 2) })),
      anEvent(6, { hostName: "h", serviceName: "s", owningTeamName: "t", status: WARNING }),
    )
    const first = yield* browseEvents({ first: 3, filter: { state: "DOWN" } })
    const second = yield* browseEvents({
      first: 3,
      filter: { state: "DOWN" },
      after: first.pageInfo.endCursor,
    })
    expect([numbersOf(first.nodes), numbersOf(second.nodes)]).toEqual([
      [1, 5, 4],
      [3, 2],
    ])
    expect([yield* second.pageInfo.hasPreviousPage, yield* second.pageInfo.hasNextPage]).toEqual([
      true,
      false,
    ])

    for (const filter of [
      { hostName: "h" },
      { serviceName: "s" },
      { owningTeamName: "t" },
      { since: day(1), until: day(2) },
    ]) {
      expect(numbersOf((yield* browseEvents({ filter })).nodes)).toEqual([6])
    }
  })

  test("pages the health of repos and teams, and keeps it when the repo is erased", function* () {
    yield* storeRepos([aRepo(1)])
    yield* record(
      ...["c", "b", "a"].map((hostName, index) => anEvent(index + 1, { hostName, repoId: 1n })),
      anEvent(4, { repoId: 2n, owningTeamName: "Web" }),
    )
    yield* deleteRepo(1n)

    const asks = [
      listRepoHealth(aRepo(1), { pageSize: 2 }),
      listRepoHealth(aRepo(2), { pageSize: 2 }),
      listRepoHealth(aRepo(3), { pageSize: 2 }),
      listRepoHealth(aRepo(1), { pageSize: 2, pageNumber: 2 }),
      listTeamHealth({ id: 1n, slug: "WEB" }, {}),
    ]
    const pages = yield* Effect.forEach(asks, contentsOf, { concurrency: 5 })
    expect(pages.map(({ items, totalCount }) => [numbersOf(items), totalCount])).toEqual([
      [[3, 2], 3],
      [[4], 1],
      [[], 0],
      [[1], 3],
      [[4], 1],
    ])
  })

  test("returns a latest event whole, however it is asked for", function* () {
    const status = { state: "UP", upTimeSeconds: 2n ** 62n + 1n, numberOfProcesses: 4 }
    const event = anEvent(1, { repoId: 1n, status })
    yield* record(event)
    const asks = [
      listHealth({}),
      listRepoHealth(aRepo(1), {}),
      listTeamHealth({ id: 1n, slug: "core" }, {}),
    ]
    for (const ask of asks) expect((yield* ask).items).toEqual([event])
  })

  test("takes the last arrival among the newest events as the latest, in a batch or across two", function* () {
    const on = (date, number) => anEvent(number, { timestamp: day(date) })
    yield* record(on(5, 3), on(5, 2), on(4, 1))
    expect(numbersOf((yield* listHealth({})).items)).toEqual([2])
    yield* record(on(5, 4))
    expect(numbersOf((yield* listHealth({})).items)).toEqual([4])
  })

  test("agrees with a model on what is stored, what is the latest and what expires", function* () {
    const repository = yield* ServiceEventRepository
    const sorted = (events) => numbersOf(events).sort((left, right) => left - right)
    const batches = fc.sample(fc.array(collidingEvent, { maxLength: 8 }), {
      ...SEEDED,
      numRuns: 40,
    })
    let history = []
    for (const [index, batch] of batches.entries()) {
      const { added, stored } = reconcileEvents(history, batch)
      history.push(...added)
      expect(yield* record(...batch)).toEqual(stored)
      expect(sorted((yield* listHealth({})).items)).toEqual(sorted(latestPerService(history)))

      const cutoff = day(1 + (index % 5))
      const expired = expiredEvents(history, latestPerService(history), cutoff)
      history = history.filter((event) => !expired.includes(event))
      expect(yield* repository.removeBefore(cutoff, 100)).toBe(expired.length)
      expect(sorted((yield* browseEvents({ first: 100 })).nodes)).toEqual(sorted(history))
    }
  })

  test("removes old events, a limited number at a time, but no service's latest", function* () {
    const repository = yield* ServiceEventRepository
    yield* record(
      ...[1, 2, 3, 8, 9].map((date) => anEvent(date, { timestamp: day(date) })),
      anEvent(20, { hostName: "silent" }),
    )
    expect([
      yield* repository.removeBefore(day(8), 2),
      yield* repository.removeBefore(day(8), 2),
    ]).toEqual([2, 1])
    expect(numbersOf((yield* browseEvents({})).nodes)).toEqual([9, 8, 20])
  })

  test("returns all latest events whole and in order, beyond any page", function* () {
    const { allLatest } = yield* ServiceEventRepository
    expect(yield* allLatest).toEqual([])

    const status = { state: "UP", upTimeSeconds: 2n ** 62n + 1n, numberOfProcesses: 1 }
    const latest = Array.from({ length: 1100 }, (_, index) =>
      anEvent(index, { hostName: `h${1000 + index}`, timestamp: day(2), repoId: 7n, status }),
    )
    yield* record(...latest.toReversed(), anEvent(2000, { hostName: "h1000" }))
    expect(yield* allLatest).toEqual(latest)
  })

  test("lets health follow a team's change of slug, until another team takes the old one", function* () {
    const healthOf = (team) => Effect.map(listTeamHealth(team, {}), ({ items }) => numbersOf(items))
    const old = anEvent(1, { owningTeamName: "Core" })
    yield* record(old, anEvent(2, { hostName: "host-2", owningTeamName: "base" }))
    const { id } = yield* saveTeam(teamInput("core"))
    yield* saveTeam(teamInput("base", { id }))
    const renamed = yield* saveTeam(teamInput("platform", { id }))
    expect(yield* healthOf(renamed)).toEqual([1, 2])
    expect(yield* findEventTeam(old)).toMatchObject({ id, slug: "platform" })

    const heir = yield* saveTeam(teamInput("core"))
    expect([yield* healthOf(renamed), yield* healthOf(heir)]).toEqual([[2], [1]])
    expect((yield* findEventTeam(old)).id).toBe(heir.id)

    const movedOn = yield* saveTeam(teamInput("kernel", { id: heir.id }))
    expect([yield* healthOf(renamed), yield* healthOf(movedOn)]).toEqual([[2], [1]])
    expect((yield* findEventTeam(old)).id).toBe(heir.id)
  })

  test("keeps a watch list for each monitor, with each instance once", function* () {
    const watchList = yield* WatchList
    const [first, second, third] = [
      { serviceName: "api", hostName: "a", vanishedAt: null },
      { serviceName: "api", hostName: 'b,"{NULL}', vanishedAt: day(2) },
      { serviceName: "API", hostName: "a", vanishedAt: null },
    ]
    const watchedBy = (monitor) =>
      Effect.map(watchList.of(monitor), (all) => all.toSorted(byInstance))
    yield* watchList.save("one", [])
    yield* watchList.remove("one", [])
    expect(yield* watchedBy("one")).toEqual([])

    yield* watchList.save("one", [{ ...first, vanishedAt: day(1) }, second])
    yield* watchList.save("one", [first, third])
    yield* watchList.save("two", [first])
    expect(yield* watchedBy("one")).toEqual([third, first, second])

    yield* watchList.remove("one", [first, { serviceName: "API", hostName: second.hostName }])
    expect([yield* watchedBy("one"), yield* watchedBy("two")]).toEqual([[third, second], [first]])
  })

  test("finds the listed repos of a short name, ignoring letter case", function* () {
    yield* storeRepos([
      aRepo(1, { name: "Shop" }),
      aRepo(2, { name: "shop", owner: "other" }),
      aRepo(3, { name: "shop", owner: "former", goneAt: day(2) }),
      aRepo(4, { name: "shop-api" }),
    ])
    const repos = yield* RepoRepository
    const found = yield* Effect.forEach(
      ["SHOP", "shop-api", "acme/shop", "sho", "shop%"],
      (name) => repos.findIdsByShortName(name),
      { concurrency: "unbounded" },
    )
    expect(found.map((ids) => ids.toSorted())).toEqual([[1n, 2n], [4n], [], [], []])
  })
})
