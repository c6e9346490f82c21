import { Effect } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { browseEvents } from "../../src/application/monitoring/browse-events.ts"
import { findInstance } from "../../src/application/monitoring/find-instance.ts"
import { findRepoState } from "../../src/application/monitoring/find-repo-state.ts"
import { findService } from "../../src/application/monitoring/find-service.ts"
import { findTeamState } from "../../src/application/monitoring/find-team-state.ts"
import { listHealth } from "../../src/application/monitoring/list-health.ts"
import { listInstanceHistory } from "../../src/application/monitoring/list-instance-history.ts"
import { listInstances } from "../../src/application/monitoring/list-instances.ts"
import { listServices } from "../../src/application/monitoring/list-services.ts"
import { recordEvents } from "../../src/application/monitoring/record-events.ts"
import { retireService } from "../../src/application/monitoring/retire-service.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { updateTeam } from "../../src/application/teams/update-team.ts"
import { randomEventIds } from "../../src/infrastructure/random-event-ids.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { eventId, eventInput } from "../support/monitoring/events.ts"
import { SEEDED } from "../support/properties.ts"
import { teamInput } from "../support/teams/teams.ts"

const STATUSES = {
  UP: { up: { upTimeSeconds: 1n, numberOfProcesses: 1 } },
  WARNING: { warning: { message: "Slow" } },
  DOWN: { down: true },
}

/** From `api host-1 DOWN`. */
const inputFrom = (text, overrides = {}) => {
  const [serviceName, hostName, state] = text.split(" ")
  return eventInput({ serviceName, hostName, status: STATUSES[state], ...overrides })
}
const report = (texts, overrides = {}) =>
  Effect.provide(recordEvents(texts.map((text) => inputFrom(text, overrides))), randomEventIds)

const board = (filter = null) =>
  Effect.map(contentsOf(listServices({ filter })), ({ items, totalCount }) => {
    expect(totalCount).toBe(items.length)
    return items.map(({ name, state }) => `${name} ${state}`)
  })

onEveryStore((test) => {
  test("lists services and their instances worst first, then by name", function* () {
    yield* report(["a 1 UP", "z 1 UP", "z 3 DOWN", "z 2 WARNING", "m 1 WARNING", "B 1 UP"])
    expect(yield* board()).toEqual(["z DOWN", "m WARNING", "B UP", "a UP"])
    expect(yield* board({ states: ["UP", "DOWN"] })).toEqual(["z DOWN", "B UP", "a UP"])
    const second = yield* listServices({ pageNumber: 2, pageSize: 3 })
    expect(second.items).toEqual([{ name: "a", state: "UP" }])

    const page = yield* contentsOf(listInstances(yield* findService("z"), { pageSize: 2 }))
    expect(page).toMatchObject({ items: [{ hostName: "3" }, { hostName: "2" }], totalCount: 3 })
  })

  test("searches names by parts, in any letter case, and takes every sign literally", function* () {
    const names = [
      "Billing-API",
      "a.b",
      "axb",
      "c++[1]\\",
      "ΟΔΟΣ",
      "οδος-2",
      "Ärger",
      "İzmir",
      "STRAẞE",
    ]
    yield* report(names.map((name) => `${name} 1 UP`))
    const found = (search) =>
      Effect.map(board({ search }), (lines) => lines.map((line) => line.slice(0, -3)))
    expect(yield* found("api BILL")).toEqual(["Billing-API"])
    expect(yield* found("a.b")).toEqual(["a.b"])
    expect(yield* found("++[1]\\")).toEqual(["c++[1]\\"])
    expect(yield* found("οδοσ")).toEqual(["ΟΔΟΣ", "οδος-2"])
    expect(yield* found("ärg")).toEqual(["Ärger"])
    expect(yield* found("İZM")).toEqual(["İzmir"])
    expect(yield* found("straße")).toEqual(["STRAẞE"])
    expect(yield* found("***= (")).toEqual([])
  })

  test("keeps a retired instance off the board until its next event, and keeps its history", function* () {
    yield* storeRepos([aRepo(1)])
    yield* report(["api 1 DOWN", "api 2 UP", "api 3 UP", "web 1 UP"], { repoId: 1n })
    expect(yield* retireService({ serviceName: "api", hostName: "1" })).toBe(1)
    expect(yield* board()).toEqual(["api UP", "web UP"])
    expect(yield* findRepoState(aRepo(1))).toBe("UP")
    expect((yield* Effect.flip(findInstance({ serviceName: "api", hostName: "1" })))._tag).toBe(
      "NotFound",
    )

    expect(yield* retireService({ serviceName: "api" })).toBe(2)
    expect(yield* retireService({ serviceName: "api" })).toBe(0)
    expect(yield* board()).toEqual(["web UP"])
    expect((yield* listHealth({})).items).toHaveLength(1)

    yield* report(["api 1 WARNING"], { timestamp: day(2) })
    expect(yield* board()).toEqual(["api WARNING", "web UP"])
    const instance = yield* findInstance({ serviceName: "api", hostName: "1" })
    const states = (first) =>
      Effect.map(listInstanceHistory(instance, first), (events) =>
        events.map(({ status }) => status.state),
      )
    expect(yield* Effect.all([states(20), states(1)], { concurrency: 2 })).toEqual([
      ["WARNING", "DOWN"],
      ["WARNING"],
    ])
  })

  test("starts a history with the latest event, also among events of one timestamp", function* () {
    yield* report(["api 1 UP"], { id: eventId(2) })
    yield* report(["api 1 DOWN"], { id: eventId(1) })
    const instance = yield* findInstance({ serviceName: "api", hostName: "1" })
    expect(instance.latest.id).toBe(eventId(1))
    expect(yield* listInstanceHistory(instance, 1)).toEqual([instance.latest])
  })

  test("agrees with the latest events after any writes, also ones that race", function* () {
    const service = fc.constantFrom("a", "b", "c")
    const text = fc.tuple(service, fc.nat(2), fc.constantFrom(...Object.keys(STATUSES)))
    const write = fc.oneof(
      {
        weight: 4,
        arbitrary: fc
          .array(text, { minLength: 1, maxLength: 4 })
          .map((all) => report(all.map((each) => each.join(" ")))),
      },
      service.map((serviceName) => retireService({ serviceName })),
    )
    for (const writes of fc.sample(fc.array(write, { minLength: 5, maxLength: 5 }), {
      ...SEEDED,
      numRuns: 20,
    })) {
      yield* Effect.all(writes, { concurrency: "unbounded" })
      const worst = new Map()
      for (const state of ["UP", "WARNING", "DOWN"]) {
        for (const { serviceName } of (yield* listHealth({ filter: { state } })).items)
          worst.set(serviceName, `${serviceName} ${state}`)
      }
      expect((yield* board()).sort()).toEqual([...worst.values()].sort())
    }
  })

  test("gives a repo its worst state, and filters repos and events by it", function* () {
    yield* storeRepos([1, 2, 3].map((id) => aRepo(id)))
    yield* report(["a 1 UP", "b 1 DOWN"], { repoId: 1n })
    yield* report(["c 1 UP"], { repoId: 2n })
    yield* report(["d 1 WARNING"])
    const states = yield* Effect.forEach([1, 2, 3], (id) => findRepoState(aRepo(id)), {
      concurrency: 3,
    })
    expect(states).toEqual(["DOWN", "UP", null])

    const ids = (healthStates) =>
      Effect.map(listRepos({ filter: { healthStates } }), ({ items }) => items.map(({ id }) => id))
    expect(yield* ids(["UP"])).toEqual([2n])
    expect(yield* ids(["WARNING", "DOWN"])).toEqual([1n])
    expect(yield* ids([])).toEqual([3n, 2n, 1n])
    expect((yield* browseEvents({ filter: { repoId: 2n } })).nodes).toMatchObject([
      { serviceName: "c" },
    ])
    expect((yield* listHealth({ filter: { repoId: 1n } })).items).toHaveLength(2)
  })

  test("filters repos by any set of states, whatever mix their services have", function* () {
    const states = Object.keys(STATUSES)
    const sets = [1, 2, 3, 4, 5, 6, 7].map((bits) => states.filter((_, bit) => bits & (1 << bit)))
    yield* storeRepos(sets.map((_, index) => aRepo(index + 1)))
    for (const [index, mix] of sets.entries()) {
      yield* report(
        mix.map((state) => `s${index} ${state} ${state}`),
        { repoId: BigInt(index + 1) },
      )
    }
    for (const healthStates of sets) {
      const { items } = yield* listRepos({ filter: { healthStates }, orderBy: "CREATED_ASC" })
      expect(items.map(({ id }) => sets[Number(id) - 1])).toEqual(
        sets.filter((mix) => healthStates.includes(mix.at(-1))),
      )
    }
  })

  test("follows a team through a change of slug, until another team takes the old one", function* () {
    const { id } = yield* saveTeam(teamInput("core"))
    yield* report(["api 1 DOWN"], { owningTeamName: "Core" })
    yield* report(["api 2 UP", "cron 1 UP"], { owningTeamName: "nobody" })
    const renamed = yield* updateTeam({ id, patch: { slug: "platform" } })
    expect(yield* findTeamState(renamed)).toBe("DOWN")
    expect(yield* board({ teams: ["PLATFORM"] })).toEqual(["api DOWN"])
    expect(yield* board({ teams: ["nobody", "other"] })).toEqual(["api DOWN", "cron UP"])

    const successor = yield* saveTeam(teamInput("core"))
    expect([yield* findTeamState(renamed), yield* findTeamState(successor)]).toEqual([null, "DOWN"])
    expect(yield* board({ teams: ["platform"] })).toEqual([])
  })
})
