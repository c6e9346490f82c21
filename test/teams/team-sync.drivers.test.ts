import { Effect } from "effect"
import { expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { findTeam } from "../../src/application/teams/find-team.ts"
import { listTeams } from "../../src/application/teams/list-teams.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { syncOwners } from "../../src/application/teams/sync-owners.ts"
import { syncTeams } from "../../src/application/teams/sync-teams.ts"
import { TeamRepository } from "../../src/domain/teams/team-repository.ts"
import { aRepo, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"
import {
  githubTeam,
  githubUser,
  OTHER_ORG,
  refusal,
  teamListing,
  withGitHubTeams,
} from "../support/teams/github-teams.ts"
import { memberInput, OFFICE, teamInput } from "../support/teams/teams.ts"

const core = (overrides = {}) => githubTeam(1, "core", overrides)
const web = (overrides = {}) => githubTeam(2, "web", overrides)
const granting = (byRepoId) => ({
  permissions: new Map(Object.entries(byRepoId).map(([id, level]) => [BigInt(id), level])),
})
const codeowners = (...names) => ({ CATALOG_INFO: [], CODEOWNERS: names })

const runTeams = (teams, overrides = {}) => {
  const listing = teamListing(teams, overrides)
  return withGitHubTeams(syncTeams(listing.orgLogin), { listing })
}
const runOwners = (github, org = "acme", repoIds = undefined) =>
  withGitHubTeams(syncOwners(org, repoIds), github)

const allTeams = Effect.map(listTeams({}), ({ items }) => items)
const allSlugs = Effect.map(allTeams, (teams) => teams.map(({ slug }) => slug))
const ownersOf = (...repoIds) =>
  Effect.forEach(repoIds, (id) =>
    Effect.map(
      TeamRepository.use((teams) => teams.ownershipsOf(BigInt(id))),
      (all) => all.map(({ team, source }) => `${team.slug} ${source}`).join(", "),
    ),
  )
const storeRepoIds = (...ids) => storeRepos(ids.map((id) => aRepo(id)))

const NO_OWNER_PROPERTY = { 1: { CUSTOM_PROPERTY: [] } }

onEveryStore((test) => {
  test("stores teams and members, with a no-reply address for whoever shows none", function* () {
    const members = [githubUser(1, { publicEmail: "desk@example.com" }), githubUser(2)]
    const report = yield* runTeams([core({ members, description: "The core" }), web()])
    expect(report).toEqual({
      counts: { read: 2, created: 2, updated: 0, unchanged: 0, removed: 0 },
      warnings: [],
    })
    expect(yield* findTeam("core")).toMatchObject({
      version: 1,
      githubId: 1n,
      name: "GitHub team 1",
      description: "The core",
      members: [
        { name: "User 1", githubLogin: "user-1", email: "desk@example.com" },
        { name: "User 2", githubLogin: "user-2", email: "2+user-2@users.noreply.github.com" },
      ],
    })
  })

  test("changes nothing in a second round, and then only the team that changed", function* () {
    yield* storeRepoIds(1, 2)
    const teams = [core({ members: [githubUser(1)], ...granting({ 2: "ADMIN" }) }), web()]
    const github = { files: { 1: codeowners("@acme/web"), 2: codeowners() } }
    yield* runTeams(teams)
    yield* runOwners(github)
    const before = yield* allTeams

    expect((yield* runTeams(teams)).counts).toMatchObject({ updated: 0, unchanged: 2 })
    expect((yield* runOwners(github)).counts).toMatchObject({ owned: 2, changed: 0 })
    expect(yield* allTeams).toEqual(before)

    yield* runTeams([teams[0], web({ name: "Site" })])
    expect(yield* allTeams).toEqual([before[0], { ...before[1], name: "Site", version: 3 }])
  })

  test("keeps a renamed team's id and links, while CODEOWNERS has the old slug", function* () {
    yield* storeRepoIds(1, 2)
    const github = { files: { 1: codeowners("@acme/core") } }
    yield* runTeams([core()])
    yield* runOwners(github)
    const { id } = yield* saveTeam({ ...(yield* findTeam("core")), repoIds: [1n, 2n] })

    yield* runTeams([core({ slug: "base" })])
    expect((yield* runOwners({ ...github, properties: NO_OWNER_PROPERTY })).warnings).toEqual([])
    expect(yield* ownersOf(1, 2)).toEqual(["base CODEOWNERS", "base API"])
    // Health events find their team this way.
    const byOldSlug = yield* TeamRepository.use((teams) => teams.findByAnySlug("core"))
    expect(byOldSlug).toMatchObject({ id, slug: "base" })
  })

  test("lets two teams swap slugs, and a new one take a slug that is given up", function* () {
    yield* runTeams([core(), web()])
    const [first, second] = yield* allTeams
    yield* runTeams([core({ slug: "web" }), web({ slug: "core" })])
    expect(yield* allTeams).toMatchObject([
      { slug: "core", id: second.id },
      { slug: "web", id: first.id },
    ])

    yield* runTeams([core({ slug: "site" }), web({ slug: "core" }), githubTeam(3, "web")])
    expect((yield* allTeams).map(({ githubId }) => githubId)).toEqual([2n, 1n, 3n])
    expect(yield* TeamRepository.use((teams) => teams.formerSlugsOf(first.id))).toEqual([])
  })

  test("takes over a team from the API, which keeps all that it had", function* () {
    yield* storeRepoIds(1)
    const members = [
      memberInput("Amy", { githubLogin: "user-1", office: OFFICE }),
      memberInput("Bo"),
    ]
    const made = yield* saveTeam(teamInput("Core", { description: "Ours", members, repoIds: [1n] }))
    const other = yield* saveTeam(teamInput("docs"))

    yield* runTeams([core({ members: [githubUser(1), githubUser(2)] })])
    yield* runOwners({ files: { 1: codeowners("@acme/core") } })
    expect(yield* allTeams).toMatchObject([
      { ...made, version: 2, githubId: 1n, members: [...made.members, { name: "User 2" }] },
      other,
    ])
    expect(yield* ownersOf(1)).toEqual(["Core API"])

    yield* runTeams([web()])
    yield* runOwners({ files: { 1: codeowners() } })
    expect(yield* findTeam("core")).toEqual({ ...made, version: 3 })
  })

  test("keeps a synced member's id and office, also after the member has left", function* () {
    yield* runTeams([core({ members: [githubUser(1), githubUser(2)] })])
    const team = yield* findTeam("core")
    const member = { ...team.members[0], office: OFFICE }
    yield* saveTeam({ ...team, members: [member, team.members[1]] })

    yield* runTeams([core({ members: [githubUser(1, { name: "Amy" })] })])
    expect((yield* findTeam("core")).members).toEqual([{ ...member, name: "Amy" }])
    expect((yield* runTeams([core()])).warnings).toEqual([expect.stringContaining("Amy has left")])
    expect((yield* findTeam("core")).members).toMatchObject([{ id: member.id, office: OFFICE }])
  })

  test("erases a deleted team with its links, unless the API gave it something", function* () {
    yield* storeRepoIds(1, 2)
    const docs = githubTeam(3, "docs")
    yield* runTeams([core(), web({ members: [githubUser(1)] }), docs])
    yield* runOwners({ files: { 1: codeowners("@acme/core") } })
    yield* saveTeam({ ...(yield* findTeam("web")), repoIds: [2n] })

    expect(yield* runTeams([docs])).toMatchObject({
      counts: { unchanged: 1, removed: 2 },
      warnings: [expect.stringContaining("web is gone from GitHub")],
    })
    expect(yield* allTeams).toMatchObject([
      { slug: "docs" },
      { slug: "web", githubId: null, members: [] },
    ])
    expect(yield* ownersOf(1, 2)).toEqual(["", "web API"])
  })

  test("removes nothing for a listing that is incomplete, empty or refused", function* () {
    yield* storeRepoIds(1)
    yield* runTeams([core({ members: [githubUser(1)], ...granting({ 1: "ADMIN" }) }), web()])
    yield* runOwners({ files: { 1: codeowners() } })
    const before = yield* allTeams

    const partOfCore = core({ hasAllMembers: false, hasAllPermissions: false })
    expect((yield* runTeams([partOfCore], { isComplete: false })).warnings.join()).toMatch(
      /fewer teams.*some members of core.*some repos of core.*web stays/,
    )
    expect((yield* runTeams([])).warnings[0]).toContain("GitHub shows no teams")
    const listing = refusal("Members: read")
    expect(yield* Effect.flip(withGitHubTeams(syncTeams("acme"), { listing }))).toBe(listing)
    yield* runOwners({ files: { 1: codeowners() } })
    expect(yield* allTeams).toEqual(before)
  })

  test("removes a secret team only if the token would see it", function* () {
    yield* runTeams([core(), web({ isSecret: true }), githubTeam(3, "docs")])
    yield* runTeams([core()], { showsSecretTeams: false })
    expect(yield* allSlugs).toEqual(["core", "web"])
    yield* runTeams([core()])
    expect(yield* allSlugs).toEqual(["core"])
  })

  test("keeps apart the teams of one slug in two organisations, through a rename", function* () {
    yield* storeRepos([aRepo(1), aRepo(2, { owner: "globex" })])
    const inGlobex = { files: { 2: codeowners("@globex/core") } }
    yield* runTeams([core()])
    yield* runTeams([githubTeam(9, "core")], OTHER_ORG)
    yield* runOwners({ files: { 1: { CATALOG_INFO: ["core"] } } })
    yield* runOwners(inGlobex, "Globex")
    expect(yield* ownersOf(1, 2)).toEqual(["core CATALOG_INFO", "globex.core CODEOWNERS"])

    yield* runTeams([githubTeam(9, "base")], OTHER_ORG)
    yield* runOwners(inGlobex, "globex")
    expect(yield* ownersOf(1, 2)).toEqual(["core CATALOG_INFO", "base CODEOWNERS"])
  })

  test("stores a team of 8,000 members, past the limit on a statement's parameters", function* () {
    const members = Array.from({ length: 8001 }, (_, index) => githubUser(index + 1))
    yield* runTeams([core({ members })])
    const before = yield* findTeam("core")
    expect(before.members.length).toBe(8001)

    yield* runTeams([core({ members: members.slice(1) })])
    const idsOf = (all) => all.map(({ id }) => id).join()
    expect(idsOf((yield* findTeam("core")).members)).toBe(idsOf(before.members.slice(1)))
  })

  test("takes owners from the first source that names a known team", function* () {
    yield* storeRepoIds(1, 2, 3, 4, 5)
    const admins = granting({ 1: "ADMIN", 2: "ADMIN", 3: "ADMIN", 4: "MAINTAIN" })
    yield* runTeams([core(), web(), githubTeam(3, "docs"), githubTeam(4, "ops", admins)])
    const CODEOWNERS = ["@acme/docs", "@ACME/Core"]
    const { counts } = yield* runOwners({
      properties: { 1: { CUSTOM_PROPERTY: ["core"] }, 2: { CUSTOM_PROPERTY: ["nobody"] } },
      files: {
        1: { CATALOG_INFO: ["web"], CODEOWNERS },
        2: { CATALOG_INFO: ["group:default/web"], CODEOWNERS },
        3: { CATALOG_INFO: ["user:web"], CODEOWNERS },
        4: codeowners(),
        5: codeowners(),
      },
    })
    expect(counts).toEqual({ owned: 4, unowned: 1, changed: 4, unknownOwners: 2 })
    expect(yield* ownersOf(1, 2, 3, 4, 5)).toEqual([
      "core CUSTOM_PROPERTY",
      "web CATALOG_INFO",
      "core CODEOWNERS, docs CODEOWNERS",
      "ops PERMISSION",
      "",
    ])
  })

  test("refreshes single repos, and leaves the others as they were last read", function* () {
    yield* storeRepoIds(1, 2, 3)
    yield* runTeams([core(), web()])
    const all = (claims) => ({ 1: claims, 2: claims, 3: claims })
    yield* runOwners({ files: all(codeowners("@acme/core")) })
    const properties = { 2: { CUSTOM_PROPERTY: ["core"] } }
    yield* runOwners({ properties, files: all(codeowners("@acme/web")) }, "acme", [1n, 2n, 9n])
    expect(yield* ownersOf(1, 2, 3)).toEqual([
      "web CODEOWNERS",
      "core CUSTOM_PROPERTY",
      "core CODEOWNERS",
    ])
  })

  test("counts a child team's permission only if it is higher than its parent's", function* () {
    yield* storeRepoIds(1, 2, 3)
    yield* runTeams([
      core(granting({ 1: "ADMIN", 2: "MAINTAIN" })),
      web({ parentId: 1n, ...granting({ 1: "ADMIN", 2: "ADMIN", 3: "MAINTAIN" }) }),
    ])
    yield* runOwners({ files: { 1: {}, 2: {}, 3: {} } })
    expect(yield* ownersOf(1, 2, 3)).toEqual([
      "core PERMISSION",
      "core PERMISSION, web PERMISSION",
      "web PERMISSION",
    ])
  })

  test("reports owners that are no known team, and links them once they are", function* () {
    yield* storeRepoIds(1, 2, 3, 4)
    const claims = codeowners("@acme/docs")
    const files = { 1: { ...claims, CATALOG_INFO: ["user:amy"] }, 2: claims, 3: claims, 4: claims }
    expect((yield* runOwners({ properties: NO_OWNER_PROPERTY, files })).warnings).toEqual([
      "@acme/docs is no known team, but an owner in CODEOWNERS of acme/repo-1, acme/repo-2, acme/repo-3 and 1 more",
      "user:amy is no known team, but an owner in catalog-info.yaml of acme/repo-1",
    ])
    yield* saveTeam(teamInput("docs"))
    yield* runOwners({}, "acme", [])
    expect((yield* findTeam("docs")).repoIds).toEqual([1n, 2n, 3n, 4n])
  })

  test("keeps the last claims of a source that fails, and still reads the others", function* () {
    yield* storeRepoIds(1, 2)
    yield* runTeams([core(), web()])
    yield* runOwners({ properties: { 1: { CUSTOM_PROPERTY: ["core"] } } })

    const properties = refusal("Custom properties: read")
    const files = { 1: codeowners("@acme/web"), 2: codeowners("@acme/web") }
    const { problem } = yield* runOwners({ properties, files })
    expect(problem.missingPermission).toBe("Custom properties: read")
    expect(yield* ownersOf(1, 2)).toEqual(["core CUSTOM_PROPERTY", "web CODEOWNERS"])

    yield* runOwners({
      properties: { 1: { CUSTOM_PROPERTY: [] } },
      files: refusal("Contents: read"),
    })
    expect(yield* ownersOf(1, 2)).toEqual(["web CODEOWNERS", "web CODEOWNERS"])
  })

  test("lets go of a transferred repo, whichever organisation syncs first", function* () {
    yield* storeRepoIds(1, 2)
    yield* runTeams([core()])
    yield* runTeams([web()], OTHER_ORG)
    yield* saveTeam(teamInput("docs", { repoIds: [1n] }))
    yield* runOwners({ files: { 1: codeowners("@acme/core"), 2: codeowners("@acme/core") } })
    yield* storeRepos([aRepo(1, { owner: "globex" }), aRepo(2, { owner: "globex" })])

    yield* runOwners({ files: { 2: codeowners("@globex/web") } }, "globex")
    expect((yield* runOwners({})).counts).toMatchObject({ owned: 0, unowned: 0 })
    expect(yield* ownersOf(1, 2)).toEqual(["docs API", "web CODEOWNERS"])
  })

  test("passes over a repo that was erased, and forgets its claims", function* () {
    yield* storeRepoIds(1)
    yield* runTeams([core()])
    const github = { files: { 1: codeowners("@acme/core") } }
    yield* runOwners(github)
    yield* deleteRepo(1n)

    expect((yield* runOwners(github)).counts).toMatchObject({ owned: 0, unowned: 0, changed: 0 })
    yield* storeRepoIds(1)
    yield* runOwners({})
    expect(yield* findTeam("core")).toMatchObject({ version: 2, repoIds: [] })
  })
})
