import { expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { serve as serveBuilt } from "../support/repodex.ts"

it("computes a count or a facet only when it is selected", async () => {
  const env = await newPostgres()
  const uncounted = await serve(env)
  await runSql(env.DATABASE_URL, "drop table github_repo_tallies")

  const lists =
    "{ githubRepos { items { id } } githubRepoConnection { nodes { id } } githubRepoFacets { __typename } }"
  expect((await uncounted.graphql(lists)).errors).toBeUndefined()
  expect((await uncounted.graphql("{ githubRepos { totalCount } }")).errors).toHaveLength(1)
})

it("tells a client nothing of a failed statement, and the log none of its values", async () => {
  const env = await newPostgres()
  const broken = await serveBuilt(env)
  await runSql(env.DATABASE_URL, "alter table github_repos rename to elsewhere")

  const { errors } = await broken.graphql('{ githubRepoByName(fullName: "secret/name") { id } }')
  expect(errors).toMatchObject([
    {
      message: "Internal server error",
      extensions: { code: "INTERNAL_SERVER_ERROR", reason: "FetchFailed" },
    },
  ])
  expect(JSON.stringify(errors)).not.toMatch(/github_repos|select|secret/i)
  const rest = await fetch(`${broken.url}/api/github-repos/1`)
  expect([rest.status, await rest.json()]).toEqual([500, { message: "Internal server error" }])

  const { stderr } = await broken.stop()
  expect(stderr).toContain("42P01")
  expect(stderr).not.toMatch(/secret/)
})
