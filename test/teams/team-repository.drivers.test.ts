import { Effect } from "effect"
import { expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { deleteTeam } from "../../src/application/teams/delete-team.ts"
import { findMemberTeam } from "../../src/application/teams/find-member-team.ts"
import { findTeam } from "../../src/application/teams/find-team.ts"
import { listRepoTeams } from "../../src/application/teams/list-repo-teams.ts"
import { listTeamMembers } from "../../src/application/teams/list-team-members.ts"
import { listTeamRepos } from "../../src/application/teams/list-team-repos.ts"
import { listTeams } from "../../src/application/teams/list-teams.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { aRepo, day, storedRepo, storeRepos } from "../support/catalog/repos.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { memberInput, teamInput } from "../support/teams/teams.ts"

const BIG = 2n ** 62n + 1n
const office = { street: "1 Main St", city: "Springfield", state: null, country: "US" }
const idsOf = (items) => items.map(({ id }) => id)

onEveryStore((test) => {
  test("reads a team back whole", function* () {
    yield* storeRepos([aRepo(1), aRepo(BIG)])
    const members = [memberInput("Zed", { office, githubLogin: "zed" }), memberInput("Amy")]
    const saved = yield* saveTeam(teamInput("Core", { members, repoIds: [BIG, 1n, 1n] }))

    expect(saved).toMatchObject({ version: 1, slug: "Core", description: null, repoIds: [1n, BIG] })
    expect(saved.members).toMatchObject([
      members[0],
      { ...members[1], office: null, teamId: saved.id },
    ])
    expect(yield* findTeam("CORE")).toEqual(saved)
    expect(yield* contentsOf(listTeams({}))).toEqual({ items: [saved], totalCount: 1 })
    expect(yield* findMemberTeam(saved.members[0])).toEqual(saved)
  })

  test("keeps a member's id as long as the email, and what is left out", function* () {
    yield* storeRepos([aRepo(1)])
    const members = [memberInput("Amy", { office }), memberInput("Bo")]
    const first = yield* saveTeam(teamInput("core", { members, repoIds: [1n] }))
    const renamed = yield* saveTeam(teamInput("base", { id: first.id }))
    expect(renamed).toMatchObject({ version: 2, members: first.members, repoIds: [1n] })

    const next = [memberInput("Cy"), { name: "Amy B", email: "AMY@example.com" }]
    const last = yield* saveTeam(teamInput("base", { id: first.id, members: next, repoIds: [] }))
    expect(last).toMatchObject({
      members: [next[0], { ...next[1], id: first.members[0].id, office: null }],
      repoIds: [],
    })
    expect(idsOf(first.members)).not.toContain(last.members[0].id)
  })

  test("stores a change to an office alone, to the order of members, and to some links", function* () {
    yield* storeRepos([aRepo(1), aRepo(2), aRepo(3)])
    const first = yield* saveTeam(
      teamInput("core", {
        members: [memberInput("Amy", { office }), memberInput("Bo")],
        repoIds: [1n, 2n],
      }),
    )
    const [amy, bo] = first.members
    const moved = { ...amy, office: { ...office, city: "Shelbyville" } }
    for (const change of [
      { members: [moved, bo] },
      { members: [bo, moved] },
      { repoIds: [2n, 3n] },
    ]) {
      const before = yield* findTeam("core")
      yield* saveTeam({ ...before, ...change })
      expect(yield* findTeam("core")).toEqual({ ...before, ...change, version: before.version + 1 })
    }
  })

  test("lets one of several saves from the same version win", function* () {
    const { id } = yield* saveTeam(teamInput("core"))
    const save = (name) =>
      Effect.result(
        saveTeam(teamInput("core", { id, version: 1, name, members: [memberInput(name)] })),
      )
    const results = yield* Effect.forEach(["A", "B", "C"], save, { concurrency: 3 })

    expect(results.map(({ failure }) => failure?._tag).sort()).toEqual([
      "VersionConflict",
      "VersionConflict",
      undefined,
    ])
    expect(yield* findTeam("core")).toEqual(results.find(({ success }) => success).success)
  })

  test("leaves a team as it was when a save is refused", function* () {
    yield* storeRepos([aRepo(1)])
    yield* saveTeam(teamInput("taken"))
    const team = yield* saveTeam(
      teamInput("core", { members: [memberInput("Amy")], repoIds: [1n] }),
    )
    const refusals = [
      [{ slug: "TAKEN" }, "SlugTaken", "input.slug"],
      [{ repoIds: [1n, 2n] }, "ValidationFailed", "input.repoIds.1"],
      [{ id: 999_999n }, "ValidationFailed", "input.id"],
    ]
    for (const [overrides, _tag, field] of refusals) {
      const save = saveTeam(teamInput("new", { id: team.id, members: [], ...overrides }))
      expect(yield* Effect.flip(save)).toMatchObject({ _tag, field })
    }
    expect(yield* findTeam("core")).toEqual(team)
  })

  test("pages the repos of many teams, each as of the version that was read", function* () {
    yield* storeRepos([aRepo(1), aRepo(2), aRepo(3), aRepo(4, { goneAt: day(2) })])
    const firstPage = { fields: [], memberFields: [], repoRange: { offset: 0, limit: 2 } }
    const a = yield* saveTeam(teamInput("a", { repoIds: [1n, 2n, 3n, 4n] }), firstPage)
    yield* saveTeam(teamInput("b", { repoIds: [1n] }))
    const b = yield* findTeam("b", firstPage)
    expect(a).toEqual({
      id: a.id,
      slug: "a",
      repoWindow: { offset: 0, ids: [3n, 2n], totalCount: 3 },
    })
    yield* saveTeam(teamInput("b", { id: b.id, repoIds: [2n, 3n] }))

    const asks = [
      [a, 1],
      [a, 2],
      [b, 1],
      [{ ...b, repoWindow: undefined }, 1],
      [{ ...b, repoWindow: undefined }, 2 ** 31 - 1],
    ]
    const pages = yield* Effect.forEach(
      asks,
      ([team, pageNumber]) => contentsOf(listTeamRepos(team, { pageNumber, pageSize: 2 })),
      { concurrency: 4 },
    )
    expect(pages.map(({ items, totalCount }) => [idsOf(items), totalCount])).toEqual([
      [[3n, 2n], 3],
      [[1n], 3],
      [[1n], 1],
      [[3n, 2n], 2],
      [[], 2],
    ])
    expect(pages[1].items).toEqual([aRepo(1)])
  })

  test("finds a repo's teams, and a team's or nobody's repos", function* () {
    yield* storeRepos([aRepo(1), aRepo(BIG), aRepo(3)])
    yield* saveTeam(teamInput("web", { repoIds: [1n, BIG] }))
    yield* saveTeam(teamInput("Api", { repoIds: [BIG] }))

    const owners = yield* Effect.forEach(
      [aRepo(1), aRepo(BIG), aRepo(3)],
      (repo) => listRepoTeams(repo),
      {
        concurrency: 3,
      },
    )
    expect(owners.map((teams) => teams.map(({ slug }) => slug))).toEqual([
      ["web"],
      ["Api", "web"],
      [],
    ])
    for (const [filter, ids] of [
      [{ team: "API" }, [BIG]],
      [{ hasTeam: true }, [BIG, 1n]],
      [{ hasTeam: false }, [3n]],
      [{ team: "none" }, []],
    ]) {
      const { items, totalCount } = yield* contentsOf(listRepos({ filter }))
      expect([idsOf(items), totalCount]).toEqual([ids, ids.length])
    }
  })

  test("finds members across teams by a part of the name or by email", function* () {
    yield* saveTeam(
      teamInput("a", { members: [memberInput("Zoë Ash", { office }), memberInput("Bo")] }),
    )
    yield* saveTeam(teamInput("b", { members: [memberInput("ash"), memberInput("Bo")] }))

    expect(yield* contentsOf(listTeamMembers({ name: "ASH" }))).toMatchObject({
      items: [{ name: "ash" }, { name: "Zoë Ash", office }],
      totalCount: 2,
    })
    expect(
      yield* contentsOf(listTeamMembers({ email: "BO@example.com", pageSize: 1 })),
    ).toMatchObject({ items: [{ name: "Bo" }], totalCount: 2 })
    expect((yield* listTeamMembers({ name: "%" })).items).toEqual([])
  })

  test("erases a team without its repos, and a repo without its teams", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    const team = yield* saveTeam(
      teamInput("core", { members: [memberInput("Amy", { office })], repoIds: [1n, 2n] }),
    )
    yield* deleteRepo(1n)
    expect(yield* findTeam("core")).toEqual({ ...team, repoIds: [2n] })

    expect(yield* deleteTeam(team.id)).toBe(team.id)
    expect((yield* Effect.flip(deleteTeam(team.id)))._tag).toBe("NotFound")
    expect((yield* listTeamMembers({})).items).toEqual([])
    expect(yield* listRepoTeams(yield* storedRepo(2))).toEqual([])
  })
})
