import { beforeAll, expect, it } from "vitest"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { serve } from "../support/repodex.ts"
import { SAVE_TEAM } from "../support/teams/teams.ts"

let server
beforeAll(async () => {
  server = await serve(await newPostgres())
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
  [
    "variables of the wrong types",
    SAVE_REPO,
    { input: repoJson(1, { createdAt: "yesterday", forksCount: "many" }) },
    ["input.forksCount", "input.createdAt"],
  ],
])("lists every bad field of %s", async (_, query, variables, paths) => {
  const [{ message, extensions }] = (await server.graphql(query, variables)).errors
  expect(extensions.code).toBe("BAD_USER_INPUT")
  expect(extensions.fields.map(({ field }) => field)).toEqual(paths)
  expect(extensions.fields[0]).toEqual({ field: extensions.field, message })
})
