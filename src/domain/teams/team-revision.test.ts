import { expect, it } from "@effect/vitest"
import { memberInput, teamInput } from "../../../test/support/teams/teams.ts"
import { parseTeamDraft } from "./team-draft.ts"
import { applyTeamDraft } from "./team-revision.ts"

const office = { street: "1 Main St", city: "Springfield", state: null, country: null }
const amy = { ...memberInput("Amy"), id: 7n, teamId: 1n, githubLogin: "amy", office }
const core = teamInput("core", { id: 1n, version: 3, members: [amy], repoIds: [5n] })
const web = teamInput("web", { id: 2n, version: 1, members: [], repoIds: [] })

const apply = (slug, overrides = {}) =>
  applyTeamDraft(
    { teams: [core, web], knownRepoIds: new Set([2n, 10n]) },
    parseTeamDraft(teamInput(slug, overrides)).success,
  )

it("starts a new team at version 1, with no members and no repos", () =>
  expect(apply("new").success).toEqual(
    teamInput("new", { id: undefined, version: 1, description: null, members: [], repoIds: [] }),
  ))

it.each([3, null])("raises the version, and keeps lists left out (version %s)", (version) =>
  expect(apply("CORE", { id: 1n, version }).success).toMatchObject({
    id: 1n,
    version: 4,
    slug: "CORE",
    members: [amy],
    repoIds: [5n],
  }),
)

it("empties a list that is given empty", () =>
  expect(apply("core", { id: 1n, members: [], repoIds: [] }).success).toMatchObject({
    members: [],
    repoIds: [],
  }))

it("gives a member with a stored email its id, and nothing else that was stored", () => {
  const members = [memberInput("Bo"), { name: "Amy B", email: "AMY@example.com" }]
  expect(apply("core", { id: 1n, members }).success.members).toEqual([
    { ...members[0], id: undefined, githubLogin: null, githubUserId: null, office: null },
    { ...members[1], id: 7n, githubLogin: null, githubUserId: null, office: null },
  ])
})

it("takes no id from a member of another team", () =>
  expect(apply("web", { id: 2n, members: [amy] }).success.members[0].id).toBeUndefined())

it("links each repo once, in the order of ids", () =>
  expect(apply("new", { repoIds: [10n, 2n, 10n] }).success.repoIds).toEqual([2n, 10n]))

it.each([
  [{ id: 9n, version: 2 }, "ValidationFailed", "input.id", "Team not found: 9"],
  [
    { id: 1n, version: 2 },
    "VersionConflict",
    "input.version",
    "The team has changed since version 2. Read it again.",
  ],
  [{ id: 1n }, "SlugTaken", "input.slug", "Another team already has the slug WEB"],
  [{}, "SlugTaken", "input.slug", "Another team already has the slug WEB"],
  [{ id: 2n }, "ValidationFailed", "input.repoIds.1", "GitHub repo not found: 3"],
])(
  "reports the first of team, version, slug and repos that is wrong (case %#)",
  (keys, ...want) => {
    const { _tag, field, message } = apply("WEB", { ...keys, repoIds: [2n, 3n] }).failure
    expect([_tag, field, message]).toEqual(want)
  },
)

it.each([
  ["sync's if it is sent back as it is", {}, 70n],
  ["sync's if only its office changes", { office: null }, 70n],
  ["the API's with another name", { name: "Amy B" }, null],
  ["the API's with another address", { email: "a@example.com" }, null],
  ["the API's without its login", { githubLogin: null }, null],
])("takes a synced member to be %s", (_, change, githubUserId) => {
  const teams = [{ ...core, members: [{ ...amy, githubUserId: 70n }] }]
  const draft = parseTeamDraft(teamInput("core", { id: 1n, members: [{ ...amy, ...change }] }))
  const saved = applyTeamDraft({ teams, knownRepoIds: new Set() }, draft.success)
  expect(saved.success.members).toMatchObject([{ ...change, githubUserId }])
})
