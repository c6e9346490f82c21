import { expect, it } from "vitest"
import { memberInput } from "../../../test/support/teams/teams.ts"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { updateTeam } from "./update-team.ts"

it("refuses an id that cannot be one", () =>
  expect(errorBeforeAnyPort(updateTeam({ id: 0n, patch: {} }))).toMatchObject({
    _tag: "InvalidId",
  }))

it.each([
  [{ version: -1, patch: {} }, "version"],
  [{ patch: { slug: "two words" } }, "patch.slug"],
  [{ patch: { addRepoIds: [1n, -1n] } }, "patch.addRepoIds.1"],
  [{ patch: { addMembers: [memberInput("Amy", { email: "amy" })] } }, "patch.addMembers.0.email"],
])("points at the field at fault (case %#)", (input, field) =>
  expect(errorBeforeAnyPort(updateTeam({ id: 1n, ...input }))).toMatchObject({
    _tag: "ValidationFailed",
    field,
  }),
)
