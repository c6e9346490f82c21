import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, day, storeRepos } from "../../../test/support/catalog/repos.ts"
import { teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { deleteTeam } from "./delete-team.ts"
import { listTeamRepos } from "./list-team-repos.ts"
import { saveTeam } from "./save-team.ts"
import { updateTeam } from "./update-team.ts"

/** Owns repos 3, 2 and 1, in that order, and was read with the first two. */
const aTeamWithWindow = Effect.andThen(
  storeRepos([1, 2, 3].map((id) => aRepo(id, { createdAt: day(id) }))),
  saveTeam(teamInput("core", { repoIds: [1n, 2n, 3n] }), {
    fields: [],
    memberFields: [],
    repoRange: { offset: 0, limit: 2 },
  }),
)

const idsAndCount = Effect.fnUntraced(function* (team, input) {
  const { items, totalCount } = yield* listTeamRepos(team, input)
  return [items.map(({ id }) => id), yield* totalCount]
})

itInMemory("reads the team again only for a page that was not read with it", function* () {
  const team = yield* aTeamWithWindow
  yield* updateTeam({ id: team.id, patch: { removeRepoIds: [3n] } })
  expect(yield* idsAndCount(team, { pageSize: 2 })).toEqual([[3n, 2n], 3])
  expect(yield* idsAndCount(team, { pageSize: 3 })).toEqual([[2n, 1n], 2])
})

itInMemory("gives an empty page for a team that has been deleted since", function* () {
  const team = yield* aTeamWithWindow
  yield* deleteTeam(team.id)
  expect(yield* idsAndCount(team, { pageSize: 3 })).toEqual([[], 0])
})
