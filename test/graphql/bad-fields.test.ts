import { beforeAll, expect, it } from "vitest"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { serve } from "../support/in-process.ts"
import { eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { SAVE_TEAM, teamInput } from "../support/teams/teams.ts"

let server
beforeAll(async () => {
  server = await serve(newEmbedded())
})

it.each([
  [
    "a team",
    SAVE_TEAM,
    { input: { slug: "a b", name: " ", members: [{ name: "", email: "x" }] } },
    ["input.slug", "input.name", "input.members.0.name", "input.members.0.email"],
  ],
  [
    "repos",
    SAVE_REPOS,
    {
      inputs: [
        repoJson(1, { owner: " " }),
        repoJson(2),
        repoJson(3, { forksCount: -1, topics: [""] }),
      ],
    },
    ["inputs.0.owner", "inputs.2.forksCount", "inputs.2.topics.0"],
  ],
  [
    "events",
    RECORD_EVENTS,
    { inputs: [eventInput({ hostName: "", status: { down: false } })] },
    ["inputs.0.hostName", "inputs.0.status.down"],
  ],
  [
    "a snapshot",
    SAVE_SNAPSHOT,
    { input: snapshotInput(0, { " ": ["npm "] }) },
    ["input.repoId", "input.manifests.0.path", "input.manifests.0.dependencies.0.name"],
  ],
  [
    "a filter",
    "{ githubRepos(filter: { minStars: -1, maxStars: -1 }) { totalCount } }",
    {},
    ["filter.minStars", "filter.maxStars"],
  ],
])("lists every bad field of %s", async (_, query, variables, paths) => {
  const [{ message, extensions }] = (await server.graphql(query, variables)).errors
  expect(extensions.code).toBe("BAD_USER_INPUT")
  expect(extensions.fields.map(({ field }) => field)).toEqual(paths)
  expect(extensions.fields[0]).toEqual({ field: extensions.field, message })
})

it("lists every variable that is missing, unknown or of the wrong type", async () => {
  const input = {
    ...repoJson(1, { createdAt: "yesterday", forksCount: "many" }),
    owner: undefined,
    stars: 1,
  }
  const [{ extensions }] = (await server.graphql(SAVE_REPO, { input })).errors
  expect(extensions.fields).toEqual([
    { field: "input.owner", message: 'Field "owner" of required type "String!" was not provided.' },
    { field: "input.forksCount", message: 'Int cannot represent non-integer value: "many"' },
    { field: "input.createdAt", message: expect.stringMatching(/^A DateTime must be/) },
    { field: "input.stars", message: expect.stringMatching(/^Field "stars" is not defined/) },
  ])
})

it.each([
  ["a missing key", { name: "Web" }, "input", "input.slug"],
  ["an unknown key", teamInput("web", { size: 1 }), "input", "input.size"],
  [
    "a key that a member lacks",
    teamInput("web", { members: [{ name: "Ann" }] }),
    "input.members.0",
    "input.members.0.email",
  ],
])("names the object in field, and %s only in fields", async (_, input, field, path) => {
  const [{ extensions }] = (await server.graphql(SAVE_TEAM, { input })).errors
  expect(extensions).toMatchObject({ field, fields: [{ field: path }] })
})

it.each([
  ["has a semicolon", "ten; Twenty"],
  ["reads like another error", "; Field x is not defined"],
  ["is so long that the message is shortened", "x".repeat(250)],
])("gives the path and the whole problem of a value that %s", async (_, forksCount) => {
  const [error] = (await server.graphql(SAVE_REPO, { input: repoJson(1, { forksCount }) })).errors
  const field = "input.forksCount"
  const message = `Int cannot represent non-integer value: "${forksCount}"`
  expect(error.extensions).toEqual({ code: "BAD_USER_INPUT", field, fields: [{ field, message }] })
})

it("gives every error a code when there are too many to list", async () => {
  const { errors } = await server.graphql(SAVE_REPOS, { inputs: Array(20).fill({}) })
  expect(errors[0].extensions.fields).toHaveLength(50)
  expect(new Set(errors.map(({ extensions }) => extensions.code))).toEqual(
    new Set(["BAD_USER_INPUT"]),
  )
})
