import { Effect, Stream } from "effect"
import { expect } from "vitest"
import { countRepoFacets } from "../../src/application/catalog/count-repo-facets.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { deleteTeam } from "../../src/application/teams/delete-team.ts"
import { findTeam } from "../../src/application/teams/find-team.ts"
import { listRepoOwnerships } from "../../src/application/teams/list-repo-ownerships.ts"
import { listViewerTeams } from "../../src/application/teams/list-viewer-teams.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { syncOwners } from "../../src/application/teams/sync-owners.ts"
import { syncTeams } from "../../src/application/teams/sync-teams.ts"
import { updateTeam } from "../../src/application/teams/update-team.ts"
import { watchTeams } from "../../src/application/teams/watch-teams.ts"
import { ANONYMOUS, CurrentCaller, READER } from "../../src/domain/shared/access.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"
import { githubTeam, teamListing, withGitHubTeams } from "../support/teams/github-teams.ts"
import { memberInput, OFFICE, teamInput } from "../support/teams/teams.ts"

const runTeams = (teams) => withGitHubTeams(syncTeams("acme"), { listing: teamListing(teams) })
const runOwners = (...names) =>
  withGitHubTeams(syncOwners("acme"), { files: { 1: { CATALOG_INFO: [], CODEOWNERS: names } } })

onEveryStore((test) => {
  test("changes only what a patch names", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    const members = [memberInput("Ada", { office: OFFICE }), memberInput("Bob")]
    const before = yield* saveTeam(
      teamInput("core", { description: "Old", members, repoIds: [1n] }),
    )
    const { id } = before
    expect(yield* updateTeam({ id, patch: { name: "Core" } })).toEqual({
      ...before,
      name: "Core",
      version: 2,
    })

    const patch = {
      description: null,
      addRepoIds: [2n, 2n],
      removeRepoIds: [1n, 404n],
      addMembers: [memberInput("Cy"), { name: "Ada L", email: "ADA@example.com" }],
      removeMemberIds: [before.members[1].id],
    }
    expect(yield* updateTeam({ id, version: 2, patch })).toMatchObject({
      name: "Core",
      description: null,
      repoIds: [2n],
      members: [
        { id: before.members[0].id, name: "Ada L", office: OFFICE },
        { name: "Cy", office: null },
      ],
    })
    expect((yield* updateTeam({ id, patch })).version).toBe(3)
  })

  test("applies every one of many patches that race", function* () {
    const ids = Array.from({ length: 12 }, (_, index) => BigInt(index + 1))
    yield* storeRepos(ids.map((id) => aRepo(id)))
    const { id } = yield* saveTeam(teamInput("core"))
    const claim = (repoId) =>
      updateTeam({ id, patch: { addRepoIds: [repoId], addMembers: [memberInput(`M${repoId}`)] } })
    yield* Effect.forEach(ids, claim, { concurrency: "unbounded" })
    expect(yield* findTeam("core")).toMatchObject({
      version: 13,
      repoIds: ids,
      members: { length: 12 },
    })
  })

  test("refuses a stale version, a taken slug and unknown repos, and changes nothing", function* () {
    yield* storeRepos([aRepo(1)])
    yield* saveTeam(teamInput("web"))
    const team = yield* saveTeam(teamInput("core"))
    const refusal = (input) =>
      Effect.flip(updateTeam({ id: team.id, patch: { name: "New" }, ...input }))
    expect(yield* refusal({ version: 7 })).toMatchObject({
      _tag: "VersionConflict",
      field: "version",
    })
    expect(yield* refusal({ patch: { slug: "WEB" } })).toMatchObject({
      _tag: "SlugTaken",
      field: "patch.slug",
    })
    expect((yield* refusal({ id: 404n }))._tag).toBe("NotFound")
    const { faults } = yield* refusal({ patch: { addRepoIds: [8n, 1n, 9n] } })
    expect(faults.map(({ field }) => field)).toEqual(["patch.addRepoIds.0", "patch.addRepoIds.2"])
    expect(yield* findTeam("core")).toEqual(team)
  })

  test("keeps a synced link sync's, until a patch adds that repo", function* () {
    yield* storeRepos([aRepo(1)])
    yield* runTeams([githubTeam(1, "core")])
    yield* runOwners("@acme/core")
    const { id } = yield* findTeam("core")
    const sources = Effect.map(listRepoOwnerships(aRepo(1)), (all) =>
      all.map(({ source }) => source),
    )
    yield* updateTeam({ id, patch: { name: "Core" } })
    expect(yield* sources).toEqual(["CODEOWNERS"])
    yield* updateTeam({ id, patch: { addRepoIds: [1n] } })
    yield* runOwners()
    expect(yield* sources).toEqual(["API"])
  })

  test("announces each change, by the API or by sync, and nothing else", function* () {
    yield* storeRepos([aRepo(1)])
    const changes = yield* watchTeams()
    const expectNext = Effect.fnUntraced(function* (change) {
      expect(yield* Stream.runCollect(Stream.take(changes, 1))).toMatchObject([change])
    })
    const { id } = yield* saveTeam(teamInput("web"))
    yield* expectNext({ kind: "SAVED", id, team: { version: 1 } })
    yield* Effect.flip(updateTeam({ id, version: 7, patch: {} }))
    yield* updateTeam({ id, patch: { name: "Web" } })
    yield* expectNext({ kind: "SAVED", id, team: { name: "Web" } })
    yield* updateTeam({ id, patch: {} })
    yield* updateTeam({ id, patch: { name: "Web", removeRepoIds: [1n] } })
    yield* deleteTeam(id)
    yield* expectNext({ kind: "DELETED", id, team: null })

    const core = githubTeam(1, "core")
    yield* runTeams([core])
    yield* expectNext({ kind: "SAVED", team: { slug: "core" } })
    yield* runOwners("@acme/core")
    yield* expectNext({ kind: "SAVED", team: { repoIds: [1n] } })
    yield* runTeams([core])
    yield* runOwners("@acme/core")
    const claim = { id: (yield* findTeam("core")).id, patch: { addRepoIds: [1n] } }
    yield* updateTeam(claim)
    yield* expectNext({ kind: "SAVED", id: claim.id })
    yield* updateTeam(claim)
    yield* runTeams([core, ...Array.from({ length: 101 }, (_, n) => githubTeam(n + 2, `t${n}`))])
    yield* expectNext({ kind: "RESET", id: null })
  })

  test("filters and counts repos by their teams", function* () {
    yield* storeRepos([
      aRepo(1, { language: "Go" }),
      aRepo(2),
      aRepo(3),
      aRepo(4, { goneAt: day(2) }),
    ])
    yield* saveTeam(teamInput("core", { repoIds: [1n, 4n] }))
    yield* saveTeam(teamInput("Web", { repoIds: [1n, 2n] }))
    const ids = (filter) =>
      Effect.map(listRepos({ filter }), ({ items }) => items.map(({ id }) => id))
    expect(yield* ids({ teams: ["CORE", "web", "none"] })).toEqual([2n, 1n])
    expect(yield* ids({ teams: ["none"] })).toEqual([])
    expect(yield* ids({ teams: ["web"], team: "core" })).toEqual([1n])

    const facets = (filter) =>
      Effect.flatMap(countRepoFacets({ filter }), ({ teams, languages }) =>
        Effect.all([teams, languages], { concurrency: 2 }),
      )
    const go = [{ value: "Go", count: 1 }]
    expect(yield* facets({})).toEqual([
      [
        { value: "Web", count: 2 },
        { value: "core", count: 1 },
      ],
      go,
    ])
    expect(yield* facets({ languages: ["go"] })).toEqual([
      [
        { value: "core", count: 1 },
        { value: "Web", count: 1 },
      ],
      go,
    ])
  })

  test("finds the viewer's teams by email or by login, if the viewer may read", function* () {
    yield* saveTeam(teamInput("web", { members: [memberInput("Ada")] }))
    yield* saveTeam(teamInput("core", { members: [memberInput("A", { githubLogin: "Ada-L" })] }))
    yield* saveTeam(teamInput("other", { members: [memberInput("Bob")] }))
    const slugsOf = (caller) =>
      Effect.provideService(listViewerTeams(), CurrentCaller, caller).pipe(
        Effect.map((teams) => teams.map(({ slug }) => slug)),
      )
    const ada = { email: "ADA@example.com", githubLogin: "ada-l" }
    expect(yield* slugsOf({ ...READER, ...ada })).toEqual(["core", "web"])
    expect(yield* slugsOf({ ...READER, githubLogin: "ADA-L" })).toEqual(["core"])
    expect(yield* slugsOf(READER)).toEqual([])
    expect(yield* slugsOf({ ...ANONYMOUS, ...ada })).toEqual([])
  })
})
