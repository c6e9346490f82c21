import fc from "fast-check"
import { expect, it } from "vitest"
import { SEEDED } from "../../../test/support/properties.ts"
import {
  githubTeam,
  githubUser,
  OTHER_ORG,
  teamListing,
} from "../../../test/support/teams/github-teams.ts"
import { OFFICE, teamInput } from "../../../test/support/teams/teams.ts"
import { foldCase } from "../shared/text.ts"
import { parseTeamDraft } from "./team-draft.ts"
import { applyTeamDraft } from "./team-revision.ts"
import { planTeamSync } from "./team-sync.ts"

/** The least that can store plans and saves. */
const newCatalog = () => {
  const byId = new Map()
  let lastId = 0n
  const put = ({ id = ++lastId, members, ...team }, link) => {
    const withIds = members.map((each) => ({ ...each, id: each.id ?? ++lastId, teamId: id }))
    const hasApiRepos = team.repoIds.length > 0
    byId.set(id, { team: { ...team, id, members: withIds }, link, hasApiRepos })
    return byId.get(id).team
  }
  const teams = () => [...byId.values()].map(({ team }) => team)
  return {
    teams,
    sync: (listing) => {
      const plan = planTeamSync([...byId.values()], listing)
      for (const id of plan.removedIds) byId.delete(id)
      for (const { team, link } of plan.writes) put(team, link)
      return plan
    },
    /** Undefined if the save is refused. */
    save: (input) => {
      const draft = parseTeamDraft(input).success
      const workingSet = { teams: teams(), knownRepoIds: new Set([1n]) }
      const revision = draft && applyTeamDraft(workingSet, draft).success
      return revision && put(revision, byId.get(input.id)?.link ?? null)
    },
  }
}

const syncedCatalog = (...teams) => {
  const catalog = newCatalog()
  catalog.sync(teamListing(teams))
  return catalog
}

it.each(["slug", "name", "description"])("follows GitHub but for the %s from the API", (field) => {
  const catalog = syncedCatalog(githubTeam(1, "core"))
  catalog.save({ ...catalog.teams()[0], [field]: "mine" })
  const renamed = { slug: "base", name: "Base", description: "New" }
  catalog.sync(teamListing([githubTeam(1, "base", renamed)]))
  expect(catalog.teams()).toMatchObject([{ ...renamed, [field]: "mine" }])
})

it("gives a renamed team another slug while its own is taken", () => {
  const catalog = syncedCatalog(githubTeam(1, "core"))
  const holder = catalog.save(teamInput("base"))
  const listing = teamListing([githubTeam(1, "base")])
  expect(catalog.sync(listing).warnings).toEqual([
    "Team base is acme.base here, since another team has its slug.",
  ])
  catalog.save(teamInput("other", { id: holder.id }))
  catalog.sync(listing)
  expect(catalog.teams()[0].slug).toBe("base")
})

it("falls back on the id for a slug that the catalog cannot hold", () =>
  expect(syncedCatalog(githubTeam(7, "x".repeat(101))).teams()[0].slug).toBe("team.7"))

it("keeps the version if only permissions change, and those that were not listed", () => {
  const managing = (id, overrides = {}) =>
    githubTeam(1, "core", { permissions: new Map([[id, "ADMIN"]]), ...overrides })
  const { writes } = syncedCatalog(managing(5n)).sync(
    teamListing([managing(4n, { hasAllPermissions: false })]),
  )
  expect(writes).toMatchObject([{ team: { version: 1 }, link: { managedRepoIds: [4n, 5n] } }])
})

it("hands a deleted team with data from the API to its successor of the same slug", () => {
  const catalog = syncedCatalog(githubTeam(1, "core"))
  const { id } = catalog.save({ ...catalog.teams()[0], repoIds: [1n] })
  expect(catalog.sync(teamListing([githubTeam(2, "core")]))).toMatchObject({
    writes: [{ team: { id, repoIds: [1n] }, link: { githubId: 2n } }],
    warnings: [],
  })
})

// Few values, so that slugs, logins and addresses collide often.
const SLUGS = ["a", "b", "c"]
const EMAILS = ["x@example.com", "X@example.com", "y@example.com", githubUser(1).noReplyEmail]
const anyId = fc.integer({ min: 1, max: 3 })
const anyLogin = fc.constantFrom("p", "q", "r")
const mostlyTrue = fc.constantFrom(true, true, true, false)
const uniqueBy = (arbitrary, ...keys) =>
  fc
    .array(arbitrary, { maxLength: 4 })
    .map((all) =>
      all.filter((each, at) =>
        keys.every((key) => all.findIndex((o) => o[key] === each[key]) === at),
      ),
    )

const anyUser = fc
  .tuple(anyId, anyLogin, fc.constantFrom(null, ...EMAILS))
  .map(([id, login, publicEmail]) => githubUser(id, { login, publicEmail }))
const anyTeam = fc.record({
  id: anyId,
  slug: fc.constantFrom(...SLUGS),
  name: fc.constantFrom("One", "Two"),
  description: fc.constantFrom(null, "Text"),
  isSecret: fc.boolean(),
  members: uniqueBy(anyUser, "id", "login"),
  hasAllMembers: mostlyTrue,
})
const anyListing = fc
  .record({
    org: fc.constantFrom({ orgId: 1n }, { orgId: 1n }, OTHER_ORG),
    teams: uniqueBy(anyTeam, "id", "slug"),
    isComplete: mostlyTrue,
    showsSecretTeams: mostlyTrue,
    showsEmails: mostlyTrue,
  })
  .map(({ org, teams, ...flags }) =>
    teamListing(
      teams.map(({ id, slug, ...rest }) => githubTeam(Number(org.orgId) * 10 + id, slug, rest)),
      { ...org, ...flags },
    ),
  )

const anySave = fc.record({
  teamIndex: fc.nat(3),
  slug: fc.constantFrom(...SLUGS, "A", "acme.a", "globex.a", "team.11"),
  edit: fc.constantFrom("slug", "name", "description", "repo", "office", "member"),
  email: fc.constantFrom(...EMAILS, "1+p@users.noreply.github.com"),
  githubLogin: fc.option(anyLogin),
})

/** All that these saves write is told apart from GitHub's by the word "API". */
const inputFor = (catalog, { teamIndex, slug, edit, email, githubLogin }) => {
  const team = catalog.teams()[teamIndex] ?? { slug, name: "API", members: [] }
  const [first, ...others] = team.members
  const edits = {
    slug: { slug },
    name: { name: "API" },
    description: { description: "API" },
    repo: { repoIds: [1n] },
    office: first && { members: [{ ...first, office: OFFICE }, ...others] },
    member: { members: [...team.members, { name: "API", email, githubLogin }] },
  }
  return { ...team, ...edits[edit] }
}

const writtenByApi = (catalog) =>
  catalog
    .teams()
    .flatMap(({ id, name, description, repoIds, members }) => [
      name === "API" && `name of ${id}`,
      description === "API" && `description of ${id}`,
      repoIds.length > 0 && `repos of ${id}`,
      ...members.flatMap((each) => [
        each.office && `office of ${each.id} in ${id}`,
        each.name === "API" && `member ${each.id} in ${id}: ${each.email} ${each.githubLogin}`,
      ]),
    ])
    .filter(Boolean)

const expectUnique = (texts) => expect(new Set(texts.map(foldCase)).size).toBe(texts.length)

it("keeps slugs and emails unique, loses nothing from the API, and settles in one round", () =>
  fc.assert(
    fc.property(
      fc.array(fc.oneof(anyListing, anySave), { maxLength: 14, size: "max" }),
      (steps) => {
        const catalog = newCatalog()
        for (const step of steps) {
          if ("edit" in step) {
            catalog.save(inputFor(catalog, step))
            continue
          }
          const before = writtenByApi(catalog)
          catalog.sync(step)
          expect(writtenByApi(catalog)).toEqual(before)
          expectUnique(catalog.teams().map(({ slug }) => slug))
          for (const { members } of catalog.teams()) expectUnique(members.map(({ email }) => email))
          const { writes, removedIds } = catalog.sync(step)
          expect([...writes, ...removedIds]).toEqual([])
        }
      },
    ),
    { ...SEEDED, numRuns: 300 },
  ))
