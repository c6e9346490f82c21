import { describe, expect, it } from "vitest"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import { anAlert, aTarget } from "../../../test/support/monitoring/targets.ts"
import { EVENT_LIMITS } from "./service-event.ts"
import { distinctTargets, healthOnceVanished, isNews, statusOf } from "./target-health.ts"

const UP = { state: "UP", upTimeSeconds: 60n, numberOfProcesses: 1 }
const WARNING = { state: "WARNING", message: "Slow" }
const DOWN = { state: "DOWN" }

describe("statusOf", () => {
  it.each([
    ["UP with its uptime", {}, [], UP],
    [
      "UP for 0 s if that is unknown",
      { upTimeSeconds: undefined },
      [],
      { ...UP, upTimeSeconds: 0n },
    ],
    ["DOWN if the scrape fails", { isUp: false }, [anAlert()], DOWN],
    ["DOWN under a critical alert", {}, [anAlert(), anAlert({ severity: "critical" })], DOWN],
    ["WARNING under any other alert", {}, [anAlert()], WARNING],
  ])("is %s", (_, target, alerts, status) => {
    expect(statusOf(aTarget(target), alerts)).toEqual(status)
  })

  it("names each alert once, whatever their order", () => {
    const alerts = ["Slow", "Full", "Slow"].map((name) => anAlert({ name }))
    expect(statusOf(aTarget(), alerts).message).toBe("Full, Slow")
  })

  it("keeps the message within its limit", () => {
    const alerts = Array.from({ length: 100 }, (_, index) =>
      anAlert({ name: String(index).padEnd(EVENT_LIMITS.name, "x") }),
    )
    const { message } = statusOf(aTarget(), alerts)
    expect(message).toMatch(/ and others$/)
    expect(message.length).toBeLessThan(EVENT_LIMITS.message)
  })
})

describe("distinctTargets", () => {
  it("merges the series of one instance, alike in any order", () => {
    const twins = [
      aTarget({ team: "web", upTimeSeconds: undefined }),
      aTarget({ team: "core", isUp: false }),
      aTarget({ repo: "acme/api" }),
    ]
    const other = aTarget({ hostName: "host-2" })
    const merged = aTarget({ team: "core", repo: "acme/api", isUp: false })
    expect(distinctTargets([...twins, other])).toEqual([merged, other])
    expect(distinctTargets(twins.toReversed())).toEqual([merged])
  })
})

describe("healthOnceVanished", () => {
  it.each([
    [UP, "WARNING"],
    [WARNING, "WARNING"],
    [DOWN, "DOWN"],
  ])("case %#: keeps the repo and the team, and is never better", (status, state) => {
    expect(healthOnceVanished(anEvent(1, { status, repoId: 1n }))).toMatchObject({
      repoId: 1n,
      owningTeamName: "core",
      status: { state },
    })
  })
})

describe("isNews", () => {
  it("holds for a new target, even in partial data", () => {
    const health = anEvent(1, { status: UP })
    expect([isNews(health, undefined, false), isNews(health, undefined, true)]).toEqual([
      true,
      true,
    ])
  })

  it.each([
    ["no change", WARNING, {}, false, false],
    ["a new uptime", UP, { status: { ...UP, upTimeSeconds: 1n } }, false, false],
    ["a worse state", UP, { status: WARNING }, true, true],
    ["the worst state", WARNING, { status: DOWN }, true, true],
    ["a better state", DOWN, { status: WARNING }, true, false],
    ["a new message", WARNING, { status: { ...WARNING, message: "Full" } }, true, false],
    ["a new repo", UP, { repoId: 1n }, true, false],
    ["a new team", UP, { owningTeamName: "web" }, true, false],
  ])("judges %s in whole and in partial data", (_, status, change, ifWhole, ifPartial) => {
    const latest = anEvent(1, { status })
    const health = { ...latest, ...change }
    expect([isNews(health, latest, false), isNews(health, latest, true)]).toEqual([
      ifWhole,
      ifPartial,
    ])
  })
})
