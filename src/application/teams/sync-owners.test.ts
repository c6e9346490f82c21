import { expect } from "@effect/vitest"
import { aRepo, day, storeRepos } from "../../../test/support/catalog/repos.ts"
import { refusal, withGitHubTeams } from "../../../test/support/teams/github-teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { syncOwners } from "./sync-owners.ts"

const files = { 1: { CATALOG_INFO: [], CODEOWNERS: [] } }

for (const [when, github, repoIds, count] of [
  ["a whole round sees repos, but no property", { files }, undefined, 1],
  ["a repo shows one", { files, properties: { 1: { CUSTOM_PROPERTY: [] } } }, undefined, 0],
  ["they are refused", { files, properties: refusal("Metadata: read") }, undefined, 0],
  ["there are no repos", {}, undefined, 0],
  ["only some repos are read", { files }, [1n], 0],
]) {
  itInMemory(`gives ${count} warnings of missing custom properties if ${when}`, function* () {
    yield* storeRepos([aRepo(1)])
    const { warnings } = yield* withGitHubTeams(syncOwners("acme", repoIds), github)
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("no custom properties")))
  })
}

itInMemory("asks GitHub only about the organisation's own active repos", function* () {
  yield* storeRepos([
    aRepo(1, { owner: "ACME" }),
    aRepo(2, { owner: "globex" }),
    aRepo(3, { goneAt: day(2) }),
  ])
  const refusing = { properties: refusal("Metadata: read"), files: refusal("Contents: read") }
  const problemFor = function* (...repoIds) {
    return (yield* withGitHubTeams(syncOwners("acme", repoIds), refusing)).problem
  }
  expect(yield* problemFor(2n, 3n, 4n)).toBeUndefined()
  expect(yield* problemFor(1n)).toMatchObject({
    missingPermission: "Metadata: read, Contents: read",
  })
})
