import { describe, expect } from "@effect/vitest"
import { Effect } from "effect"
import { whileFailing } from "../../../test/support/failing-ports.ts"
import { anEvent, storeEvents } from "../../../test/support/monitoring/events.ts"
import { teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { saveTeam } from "../teams/save-team.ts"
import { findEventTeam } from "./find-event-team.ts"
import { findTeamState } from "./find-team-state.ts"
import { listServices } from "./list-services.ts"
import { listTeamHealth } from "./list-team-health.ts"

/** The team `core`, once `old`, with a service under each slug, and a service of an unknown team. */
const renamedTeam = Effect.gen(function* () {
  yield* storeEvents([
    anEvent(1, { serviceName: "api", owningTeamName: "OLD" }),
    anEvent(2, { serviceName: "web", status: { state: "WARNING", message: "Slow" } }),
    anEvent(3, { serviceName: "mail", owningTeamName: "outside" }),
  ])
  const { id, version } = yield* saveTeam(teamInput("old"))
  return yield* saveTeam(teamInput("core", { id, version }))
})

const servicesOf = (...teams) =>
  Effect.map(listServices({ filter: { teams } }), ({ items }) => items.map(({ name }) => name))

describe("a team's former slug", () => {
  itInMemory("counts for its health, its state and its services", function* () {
    const team = yield* renamedTeam
    expect((yield* listTeamHealth(team, {})).items).toMatchObject([
      { serviceName: "api" },
      { serviceName: "web" },
    ])
    expect(yield* findTeamState(team)).toBe("DOWN")
    expect(yield* servicesOf("Core")).toEqual(["api", "web"])
  })

  itInMemory("leads from an event to the team", function* () {
    const { id } = yield* renamedTeam
    expect((yield* findEventTeam(anEvent(1, { owningTeamName: "OLD" }))).id).toBe(id)
  })

  itInMemory("stops counting once another team takes it", function* () {
    const team = yield* renamedTeam
    yield* saveTeam(teamInput("old"))
    expect(yield* findTeamState(team)).toBe("WARNING")
  })

  itInMemory("is taken as given for a team of another database", function* () {
    yield* renamedTeam
    expect(yield* findTeamState({ slug: "core", formerSlugs: [] })).toBe("WARNING")
    expect(yield* findTeamState({ slug: "new", formerSlugs: ["outside"] })).toBe("DOWN")
  })
})

itInMemory("a team that the catalog lacks has its services, but is not found", function* () {
  yield* renamedTeam
  expect(yield* servicesOf("outside", "nobody")).toEqual(["mail"])
  const error = yield* Effect.flip(findEventTeam(anEvent(3, { owningTeamName: "outside" })))
  expect(error._tag).toBe("NotFound")
})

itInMemory("a failed read of teams is an error, and not a team with fewer services", function* () {
  const team = yield* renamedTeam
  const failing = whileFailing(TeamRepository, "findBySlug", "formerSlugsOf")
  for (const read of [servicesOf("core"), findTeamState(team), listTeamHealth(team, {})]) {
    expect((yield* Effect.flip(failing(read)))._tag).toBe("FetchFailed")
  }
})
