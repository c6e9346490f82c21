import { describe, expect } from "@effect/vitest"
import { Effect } from "effect"
import { TestClock } from "effect/testing"
import { aRepo, day, storeRepos } from "../../../test/support/catalog/repos.ts"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import { anAlert, aTarget } from "../../../test/support/monitoring/targets.ts"
import { teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { Monitor, MonitorFailed } from "../../domain/monitoring/monitor.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { SaveFailed } from "../../domain/shared/errors.ts"
import { MAX_BULK_INPUTS } from "../../domain/shared/parsed.ts"
import { OnlyPart } from "../../domain/shared/parts.ts"
import { healthJob } from "../sync/jobs.ts"
import { listSyncStatus } from "../sync/list-sync-status.ts"
import { runRound } from "../sync/run-job.ts"
import { saveTeam } from "../teams/save-team.ts"
import { syncHealth } from "./sync-health.ts"

const round = (targets, { address = "one", excluded = Effect.succeed([]), ...observed } = {}) =>
  Effect.provideService(syncHealth(), Monitor, {
    address,
    excluded,
    observe: Effect.succeed({ targets, alerts: [], warnings: [], ...observed }),
  })
const recordedBy = (...args) => Effect.map(round(...args), ({ counts }) => counts.recorded)
const store = (...events) => ServiceEventRepository.use((repository) => repository.record(events))
const latest = ServiceEventRepository.use(({ allLatest }) => allLatest)
const states = Effect.map(latest, (events) => events.map(({ status }) => status.state))
const onHost = (number, overrides = {}) => aTarget({ hostName: `host-${number}`, ...overrides })

describe("states", () => {
  itInMemory("records each target as a service on a host", function* () {
    yield* TestClock.setTime(Date.parse(day(30)))
    const report = yield* round([onHost(1), onHost(2), onHost(3), onHost(4, { isUp: false })], {
      alerts: [
        anAlert({ hostName: "host-2" }),
        anAlert({ hostName: "host-3", severity: "critical" }),
      ],
      warnings: ["Skipped one"],
    })
    expect(report).toEqual({
      counts: { up: 1, warning: 1, down: 2, vanished: 0, recorded: 4 },
      warnings: ["Skipped one"],
    })
    expect(yield* states).toEqual(["UP", "WARNING", "DOWN", "DOWN"])
    expect((yield* latest)[0]).toEqual(
      anEvent(1001, {
        owningTeamName: "unassigned",
        timestamp: day(30),
        status: { state: "UP", upTimeSeconds: 60n, numberOfProcesses: 1 },
      }),
    )
  })

  itInMemory("records only a change of state or message", function* () {
    expect([
      yield* recordedBy([aTarget(), aTarget()]),
      yield* recordedBy([aTarget({ upTimeSeconds: 90n })]),
      yield* recordedBy([aTarget()], { alerts: [anAlert()] }),
      yield* recordedBy([aTarget()], { alerts: [anAlert()] }),
      yield* recordedBy([aTarget()], { alerts: [anAlert({ name: "Full" })] }),
      yield* recordedBy([aTarget()]),
    ]).toEqual([1, 0, 1, 0, 1, 1])
  })

  itInMemory("records more targets than one batch holds", function* () {
    const targets = Array.from({ length: MAX_BULK_INPUTS + 1 }, (_, index) => onHost(index))
    yield* round(targets)
    expect(yield* latest).toHaveLength(targets.length)
  })

  itInMemory("replaces an event from a clock that is ahead", function* () {
    yield* store(anEvent(1, { timestamp: day(2) }))
    expect([yield* recordedBy([aTarget()]), yield* recordedBy([aTarget()])]).toEqual([1, 0])
    expect(yield* states).toEqual(["UP"])
  })

  itInMemory("records nothing while the monitor is away, and shows that", function* () {
    yield* round([aTarget()])
    const before = yield* latest
    const observe = Effect.fail(new MonitorFailed({ message: "Away" }))
    yield* Effect.provideService(runRound(healthJob), Monitor, { address: "one", observe })
    expect(yield* latest).toEqual(before)
    expect(yield* listSyncStatus()).toMatchObject([{ source: "health", problem: "Away" }])
  })

  itInMemory("takes only new targets and worse states from partial data", function* () {
    yield* round([onHost(1), onHost(2, { isUp: false }), onHost(3)])
    const targets = [onHost(1, { isUp: false }), onHost(2), onHost(4)]
    expect(yield* round(targets, { whyPartial: "Partial" })).toMatchObject({
      counts: { vanished: 0, recorded: 2 },
      problem: { message: "Partial" },
    })
    expect(yield* states).toEqual(["DOWN", "DOWN", "UP", "UP"])

    yield* round(targets)
    expect(yield* states).toEqual(["DOWN", "UP", "UP"])
  })
})

describe("a target that vanishes", () => {
  itInMemory("becomes WARNING or stays DOWN, once, and can come back", function* () {
    yield* round([onHost(1, { team: "web" }), onHost(2, { isUp: false })])
    expect((yield* round([])).counts).toMatchObject({ vanished: 2, recorded: 1 })
    expect(yield* latest).toMatchObject([
      {
        owningTeamName: "web",
        status: { state: "WARNING", message: "Prometheus no longer lists this target" },
      },
      { status: { state: "DOWN" } },
    ])
    expect((yield* round([])).counts).toMatchObject({ vanished: 0, recorded: 0 })

    yield* round([onHost(1)])
    expect(yield* states).toEqual(["UP"])
    yield* round([])
    expect(yield* states).toEqual(["WARNING"])
  })

  itInMemory("is retired by a rollout, whether old and new pods overlap or not", function* () {
    const boards = []
    for (const numbers of [[1, 2], [2, 3], [4, 5], [], [6]]) {
      yield* round(numbers.map((number) => onHost(number)))
      boards.push((yield* latest).map(({ hostName, status }) => hostName.at(-1) + status.state))
    }
    expect(boards).toEqual([
      ["1UP", "2UP"],
      ["2UP", "3UP"],
      ["4UP", "5UP"],
      ["4WARNING", "5WARNING"],
      ["6UP"],
    ])
  })

  itInMemory("is left to the API once that reports it", function* () {
    yield* round([onHost(1)])
    yield* round([])
    const event = anEvent(1)
    yield* store(event)
    yield* round([onHost(2)])
    expect((yield* latest)[0]).toEqual(event)
  })

  itInMemory("gets its warning even if the monitor cannot say what it excludes", function* () {
    yield* round([onHost(1)])
    const excluded = Effect.fail(new MonitorFailed({ message: "Too large" }))
    yield* round([aTarget({ serviceName: "web" })], { excluded })
    expect(yield* states).toEqual(["WARNING", "UP"])
  })

  itInMemory("is noticed again after a round that could not record it", function* () {
    yield* round([aTarget()])
    const failing = {
      ...(yield* ServiceEventRepository),
      record: () => Effect.fail(new SaveFailed({ message: "Away" })),
    }
    yield* Effect.flip(Effect.provideService(round([]), ServiceEventRepository, failing))
    yield* round([])
    expect(yield* states).toEqual(["WARNING"])
  })

  itInMemory("is never one of another monitor", function* () {
    yield* round([onHost(1)])
    yield* round([onHost(2)], { address: "two" })
    expect(yield* states).toEqual(["UP", "UP"])
    yield* round([], { address: "two" })
    expect(yield* states).toEqual(["UP", "WARNING"])
  })

  itInMemory("is never a service that reports through the API", function* () {
    const event = anEvent(1, { status: { state: "UP", upTimeSeconds: 1n, numberOfProcesses: 4 } })
    yield* store(event)
    yield* round([onHost(2)])
    yield* round([])
    expect((yield* latest)[0]).toEqual(event)
  })
})

describe("the repo and the team", () => {
  const fillCatalog = Effect.gen(function* () {
    yield* storeRepos([
      aRepo(1, { name: "API" }),
      aRepo(2, { name: "shop" }),
      aRepo(3, { name: "shop", owner: "other" }),
      aRepo(4, { name: "api", owner: "other", goneAt: day(2) }),
      aRepo(5, { name: "orphan" }),
    ])
    yield* saveTeam(teamInput("web", { repoIds: [1n, 3n] }))
    yield* saveTeam(teamInput("core", { repoIds: [1n] }))
  })

  itInMemory(
    "come from labels alone where only monitoring runs, whatever its tables hold",
    function* () {
      yield* fillCatalog
      const targets = [
        onHost(1),
        onHost(2, { repo: "acme/API" }),
        onHost(3, { repo: "id:1", team: "ops" }),
      ]
      const { warnings } = yield* Effect.provideService(round(targets), OnlyPart, "monitoring")
      expect((yield* latest).map(({ repoId, owningTeamName }) => [repoId, owningTeamName])).toEqual(
        [
          [null, "unassigned"],
          [null, "unassigned"],
          [1n, "ops"],
        ],
      )
      expect(warnings).toEqual([expect.stringContaining("id:"), expect.stringContaining("a team")])
    },
  )

  const cases = [
    ["the one listed repo named like the service, and its first owner", {}, 1n, "core"],
    ["the repo's label before the service's name", { repo: "Other/Shop" }, 3n, "web"],
    ["the team's label before the repo's owner", { team: "night-shift" }, 1n, "night-shift"],
    ["a label with an id", { repo: "id:3" }, 3n, "web"],
    ["an id that the catalog lacks", { repo: "id:404" }, 404n, "unassigned"],
    ["a label with a name alone", { repo: "orphan" }, 5n, "unassigned"],
    ["neither of two repos of one name", { serviceName: "shop" }, null, "unassigned"],
    ["a team without a repo", { serviceName: "cron", team: "web" }, null, "web"],
    ["no guess for an unknown repo", { repo: "acme/x" }, null, "unassigned", "not in the catalog"],
    ["no guess for an ambiguous label", { repo: "shop" }, null, "unassigned", "or several"],
    ["no repo for an overlong label", { repo: "a/".repeat(999) }, null, "unassigned", "not in"],
  ]
  for (const [title, target, repoId, owningTeamName, ...warnings] of cases) {
    itInMemory(`takes ${title}`, function* () {
      yield* fillCatalog
      const report = yield* round([onHost(1, target), onHost(2, target)])
      expect((yield* latest)[0]).toMatchObject({ repoId, owningTeamName })
      expect(report.warnings).toEqual(warnings.map((part) => expect.stringContaining(part)))
    })
  }

  itInMemory("records an event when the catalog learns the repo, and then its owner", function* () {
    yield* round([aTarget()])
    yield* storeRepos([aRepo(1, { name: "api" })])
    expect(yield* recordedBy([aTarget()])).toBe(1)
    yield* saveTeam(teamInput("web", { repoIds: [1n] }))
    expect([yield* recordedBy([aTarget()]), yield* recordedBy([aTarget()])]).toEqual([1, 0])
    expect(yield* latest).toMatchObject([{ repoId: 1n, owningTeamName: "web" }])
  })
})
