import { describe, expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { whileFailing } from "../../../test/support/failing-ports.ts"
import { aTarget } from "../../../test/support/monitoring/targets.ts"
import { teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { OnlyPart } from "../../domain/shared/parts.ts"
import { saveTeam } from "../teams/save-team.ts"
import { linkTarget } from "./link-target.ts"

describe("with the catalog", () => {
  itInMemory("takes a repo's id from the label, and the team from the repo", function* () {
    yield* storeRepos([aRepo(7)])
    yield* saveTeam(teamInput("core", { repoIds: [7n] }))
    expect(yield* linkTarget(aTarget({ repo: "id:7" }))).toMatchObject({
      repoId: 7n,
      owningTeamName: "core",
      warnings: [],
    })
  })

  for (const repo of ["acme/api", "api"]) {
    itInMemory(`does not take a failed look-up of ${repo} for an unknown repo`, function* () {
      const error = yield* linkTarget(aTarget({ repo })).pipe(
        whileFailing(RepoRepository, "findByName", "findIdsByShortName"),
        Effect.flip,
      )
      expect(error._tag).toBe("FetchFailed")
    })
  }
})

describe("without the catalog", () => {
  const link = (labels) =>
    Effect.provideService(linkTarget(aTarget(labels)), OnlyPart, "monitoring")

  itInMemory("takes both from the labels", function* () {
    expect(yield* link({ repo: "id:7", team: "core" })).toMatchObject({
      repoId: 7n,
      owningTeamName: "core",
      warnings: [],
    })
  })

  itInMemory("looks nothing up, and warns of each label that is missing", function* () {
    yield* storeRepos([aRepo(7, { name: "api" })])
    expect(yield* link({ repo: "acme/api" })).toMatchObject({
      repoId: null,
      owningTeamName: "unassigned",
      warnings: [expect.stringContaining("a repo only"), expect.stringContaining("a team only")],
    })
  })
})
