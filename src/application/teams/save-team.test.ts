import { expect, it } from "@effect/vitest"
import { memberInput, teamInput } from "../../../test/support/teams/teams.ts"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { saveTeam } from "./save-team.ts"

it.each([
  [{ slug: "two words" }, "input.slug"],
  [{ name: " " }, "input.name"],
  [{ id: 0n }, "input.id"],
  [{ version: 1 }, "input.version"],
  [{ repoIds: [1n, -1n] }, "input.repoIds.1"],
  [{ members: [memberInput("Amy", { email: "amy" })] }, "input.members.0.email"],
  [
    { members: [memberInput("Amy"), memberInput("Bo", { email: "AMY@example.com" })] },
    "input.members.1.email",
  ],
  [
    { members: [memberInput("Amy", { office: { street: "1 Main St", city: "" } })] },
    "input.members.0.office.city",
  ],
])("points at the field at fault (case %#)", (overrides, field) =>
  expect(errorBeforeAnyPort(saveTeam(teamInput("core", overrides)))).toMatchObject({
    _tag: "ValidationFailed",
    field,
  }),
)
