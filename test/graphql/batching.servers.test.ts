import { beforeAll, expect, it, vi } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"

const FIND = "query ($id: Long!) { githubRepo(id: $id) { forksCount } }"
const together = (count: number, task) =>
  Promise.all(Array.from({ length: count }, (_, index) => task(index)))

let env, server: Server, other: Server
beforeAll(async () => {
  env = await newPostgres()
  ;[server, other] = await Promise.all([serve(env), serve(env)])
  await server.data(SAVE_REPO, { input: repoJson(1) })
})

it("fails a bad id alone among the look-ups beside it", async () => {
  const ids = [1, -1, 404, "9223372036854775807", "x"]
  const answers = await together(100, (index) => server.graphql(FIND, { id: ids[index % 5] }))
  expect(answers.map(({ data, errors }) => errors?.[0].extensions.code ?? data.githubRepo)).toEqual(
    Array(20)
      .fill([{ forksCount: 0 }, "BAD_USER_INPUT", null, null, "BAD_USER_INPUT"])
      .flat(),
  )
})

it("never returns a row older than a write that was acknowledged, by any server", async () => {
  const READ = "{ githubRepo(id: 1) { forksCount } githubRepos { items { forksCount } } }"
  let acknowledged = 0
  const write = async () => {
    for (let forksCount = 1; forksCount <= 100; forksCount++) {
      await (forksCount % 2 ? server : other).data(SAVE_REPO, {
        input: repoJson(1, { forksCount }),
      })
      acknowledged = forksCount
    }
  }
  const keepReading = async () => {
    while (acknowledged < 100) {
      const atLeast = acknowledged
      const { githubRepo, githubRepos } = await server.data(READ)
      expect(
        Math.min(githubRepo.forksCount, githubRepos.items[0].forksCount),
      ).toBeGreaterThanOrEqual(atLeast)
    }
  }
  await Promise.all([write(), together(6, keepReading)])
})

it("fails a bad save alone among those that share its transaction", async () => {
  await runSql(env.DATABASE_URL, "alter table github_repos add check (id <> 130)")
  const inputFor = (index) => repoJson(100 + index, index === 20 ? { name: "repo-1" } : {})
  const answers = await together(40, (index) =>
    server.graphql(SAVE_REPO, { input: inputFor(index) }),
  )

  expect(
    answers.flatMap(({ errors }, index) => (errors ? [[index, errors[0].extensions.code]] : [])),
  ).toEqual([
    [20, "CONFLICT"],
    [30, "INTERNAL_SERVER_ERROR"],
  ])
  expect(await runSql(env.DATABASE_URL, "select from github_repos where id >= 100")).toHaveLength(
    38,
  )
})

it("merges the search index's pending entries aside, before a save has to", async () => {
  const fresh = await newPostgres()
  const { data } = await serve(fresh)
  await runSql(
    fresh.DATABASE_URL,
    "alter table github_repos set (autovacuum_enabled = off); create extension pgstattuple",
  )
  for (let round = 0; round < 20; round++)
    await together(50, (index) => data(SAVE_REPO, { input: repoJson(1 + round * 50 + index) }))

  const pending = () =>
    runSql(fresh.DATABASE_URL, "select pending_pages from pgstatginindex('github_repos_by_text')")
  await vi.waitFor(async () => expect(await pending()).toEqual([{ pending_pages: 0 }]), 10_000)
})

it("gives a free name to one of two servers' concurrent saves", async () => {
  const claim = (index) =>
    (index % 2 ? server : other).graphql(SAVE_REPO, {
      input: repoJson(1000 + index, { name: `prize-${Math.floor(index / 2)}` }),
    })
  const codes = (await together(60, claim)).map(
    ({ errors }) => errors?.[0].extensions.code ?? "saved",
  )
  expect(codes.sort()).toEqual([...Array(30).fill("CONFLICT"), ...Array(30).fill("saved")])
})
