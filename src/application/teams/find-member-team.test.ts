import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { memberInput, teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { deleteTeam } from "./delete-team.ts"
import { findMemberTeam } from "./find-member-team.ts"
import { saveTeam } from "./save-team.ts"

itInMemory("asks for another try if the team was deleted after its member was read", function* () {
  const { id, members } = yield* saveTeam(teamInput("core", { members: [memberInput("Amy")] }))
  yield* deleteTeam(id)
  expect(yield* Effect.flip(findMemberTeam(members[0]))).toMatchObject({
    _tag: "FetchFailed",
    isUnavailable: true,
  })
})
