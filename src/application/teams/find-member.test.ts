import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { memberInput, teamInput } from "../../../test/support/teams/teams.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { findMember } from "./find-member.ts"
import { saveTeam } from "./save-team.ts"

itInMemory("finds a member only in the team that has it", function* () {
  const members = [memberInput("Amy"), memberInput("Bo")]
  const core = yield* saveTeam(teamInput("core", { members }))
  const web = yield* saveTeam(teamInput("web", { members }))
  const [, bo] = core.members

  expect(yield* findMember(core.id, bo.id)).toMatchObject({ name: "Bo", teamId: core.id })
  for (const teamId of [web.id, 999n]) {
    expect(yield* Effect.flip(findMember(teamId, bo.id))).toMatchObject({ _tag: "NotFound" })
  }
})

it("refuses a team's id that cannot be one", () =>
  expect(errorBeforeAnyPort(findMember(0n, 1n))).toMatchObject({ _tag: "InvalidId" }))
