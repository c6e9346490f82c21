import { expect, it } from "vitest"
import { memberInput } from "../../../test/support/teams/teams.ts"
import { parseTeamPatch } from "./team-patch.ts"
import { applyTeamPatch } from "./team-revision.ts"
import { TEAM_LIMITS } from "./team.ts"

it("lists every bad field of a patch", () => {
  const { failure } = parseTeamPatch({
    slug: null,
    name: " ",
    addRepoIds: [1n, 0n],
    removeRepoIds: [1n],
    addMembers: [memberInput("Ada", { name: "" }), memberInput("ADA")],
    removeMemberIds: [-1n],
  })
  expect(failure.faults.map(({ field }) => field)).toEqual([
    "slug",
    "name",
    "addRepoIds.1",
    "removeRepoIds.0",
    "addMembers.0.name",
    "addMembers.1.email",
    "removeMemberIds.0",
  ])
})

it("lets no patch grow a team past a limit, but edits one that is past it", () => {
  const repoIds = Array.from({ length: TEAM_LIMITS.repos + 1 }, (_, index) => BigInt(index + 2))
  const teams = [{ id: 1n, version: 1, slug: "core", name: "Core", members: [], repoIds }]
  const apply = (input) =>
    applyTeamPatch(
      { teams, knownRepoIds: new Set([1n]) },
      { id: 1n },
      parseTeamPatch(input).success,
    )
  expect(apply({ addRepoIds: [1n] }).failure.field).toBe("patch.addRepoIds")
  expect(apply({ addRepoIds: [1n], removeRepoIds: [2n] }).success.repoIds[0]).toBe(1n)
})
