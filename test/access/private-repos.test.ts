import { beforeAll, describe, expect, it } from "vitest"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"
import { JSON_TYPE } from "../support/raw-request.ts"
import { graphqlClient } from "../support/repodex.ts"
import { overSse, overWebSocket, TRANSPORTS } from "../support/subscriptions.ts"
import { AS, bearer, TOKENS } from "../support/tokens.ts"

const CHANGES = "subscription { githubRepoChanged { kind id } }"

let server: Server, reader, writer
beforeAll(async () => {
  server = await serve({ ...newEmbedded(), ...TOKENS })
  ;[reader, writer] = [AS.reader, AS.writer].map((headers) => graphqlClient(server.url, headers))
  await writer.data(SAVE_REPOS, {
    inputs: [repoJson(1), repoJson(2, { isPrivate: true, language: "Secret" })],
  })
})

const rest = async (path: string, headers = {}, body?: object) => {
  const init = body && { method: "POST", body: JSON.stringify(body) }
  const response = await fetch(server.url + path, {
    headers: { ...JSON_TYPE, ...headers },
    ...init,
  })
  return [response.status, await response.text()]
}

it("answers an anonymous caller as if the private repo had never been saved", async () => {
  const everything = () =>
    Promise.all([
      server.graphql(`{
        githubRepo(id: 2) { id } githubRepoByName(fullName: "acme/repo-2") { id }
        githubRepos(filter: { includeGone: true }) { totalCount items { id } }
        githubRepoConnection(first: 1) { totalCount pageInfo { hasNextPage endCursor } }
        githubRepoFacets { owners { count } languages { value } }
      }`),
      rest("/api/github-repos/2"),
      rest("/api/github-repos?isPrivate=true"),
    ])
  const withPrivateRepo = await everything()
  const { githubRepo } = await reader.data("{ githubRepo(id: 2) { id } }")
  await writer.data("mutation { deleteGitHubRepo(id: 2) }")

  expect(githubRepo).toEqual({ id: 2 })
  expect(withPrivateRepo).toEqual(await everything())
})

it("keeps callers' rights apart when their look-ups share a batch", async () => {
  await writer.data(SAVE_REPO, { input: repoJson(3, { isPrivate: true }) })
  const callers = Array.from({ length: 100 }, (_, index) => (index % 2 ? reader : server))
  const answers = await Promise.all(callers.map(({ data }) => data("{ githubRepo(id: 3) { id } }")))
  expect(answers).toEqual(
    callers.map((caller) => ({ githubRepo: caller === reader ? { id: 3 } : null })),
  )
})

describe.each(TRANSPORTS)("over $transport", ({ subscribe }) => {
  it("tells an anonymous subscriber of a repo only while it is public", async () => {
    await overSse(server.url, CHANGES)
    const [anonymous, insider] = [
      await subscribe(server.url, CHANGES),
      await subscribe(server.url, CHANGES, AS.reader),
    ]
    const erase = (id) => writer.data(`mutation { deleteGitHubRepo(id: ${id}) }`)
    for (const isPrivate of [true, false, true])
      await writer.data(SAVE_REPO, { input: repoJson(7, { isPrivate }) })
    await erase(7)
    await writer.data(SAVE_REPO, { input: repoJson(8) })
    await erase(8)

    const take = async (changes, count) => {
      const seen = []
      while (seen.length < count)
        seen.push(Object.values((await changes.next()).data.githubRepoChanged).join(" "))
      return seen
    }
    expect(await take(anonymous, 3)).toEqual(["SAVED 7", "DELETED 7", "SAVED 8"])
    expect(await take(insider, 4)).toEqual(["SAVED 7", "SAVED 7", "SAVED 7", "DELETED 7"])
  })
})

it("decides the same for REST and for metrics", async () => {
  const statuses = (path, body?) =>
    Promise.all(Object.values(AS).map(async (headers) => (await rest(path, headers, body))[0]))
  expect(await statuses("/api/github-repos", repoJson(9, { isPrivate: true }))).toEqual([
    401, 403, 200,
  ])
  expect(await statuses("/api/github-repos/9")).toEqual([404, 200, 200])
  expect(await statuses("/api/github-repos?hasTeam=true")).toEqual([401, 200, 200])
  expect(await statuses("/metrics")).toEqual([401, 200, 200])
  expect(await statuses("/readyz")).toEqual([200, 200, 200])
})

it.each([
  bearer("wrong"),
  bearer("write-secre"),
  bearer("write-secrets"),
  { authorization: "write-secret" },
])("never takes %j for anonymous", async (headers) => {
  const { data, errors } = await graphqlClient(server.url, headers).graphql(
    "{ githubRepo(id: 1) { id } }",
  )
  expect([data, errors[0].extensions.code]).toEqual([undefined, "UNAUTHENTICATED"])
  expect((await rest("/api/github-repos/1", headers))[0]).toBe(401)
  expect(
    await (await overWebSocket(server.url, "{ githubRepo(id: 1) { id } }", headers)).next(),
  ).toBeUndefined()
})
