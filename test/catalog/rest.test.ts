import { beforeAll, expect, it } from "vitest"
import { ALL_REPO_FIELDS, repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"

let server: Server
beforeAll(async () => {
  server = await serve(newEmbedded())
  await post(repoJson(1, { pushedAt: "2024-05-01T12:00:00.25Z" }))
})

const request = async (path: string, init?: RequestInit) => {
  const response = await fetch(`${server.url}/api/github-repos${path}`, init)
  return { status: response.status, body: await response.json() }
}

const post = (body: unknown) =>
  request("", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: typeof body === "string" ? body : JSON.stringify(body),
  })

it("returns a repo exactly as GraphQL does", async () => {
  const { githubRepo } = await server.data(`{ githubRepo(id: 1) { ${ALL_REPO_FIELDS} } }`)
  expect(await request("/1")).toEqual({ status: 200, body: githubRepo })
  expect(await post(githubRepo)).toEqual({ status: 200, body: githubRepo })
  expect(await request("?pageNumber=1&pageSize=5")).toEqual({
    status: 200,
    body: { items: [githubRepo], totalCount: 1 },
  })
})

it.each([
  ["/42", 404, "GitHub repo not found: 42"],
  ["/-1", 400, "Invalid GitHub repo ID: -1 (must be positive)"],
  ["/abc", 400, "Invalid GitHub repo ID: abc (must be a whole number or a string of digits)"],
  ["?pageSize=200", 400, "Page size must be at most 100, but was 200"],
  ["?pageNumber=two", 400, 'pageNumber must be a whole number, but was "two"'],
  ["?isFork=yes", 400, 'isFork must be true or false, but was "yes"'],
  ["/1/stars", 404, "No such route"],
])("answers GET %s with %i", async (path, status, message) =>
  expect(await request(path)).toEqual({ status, body: { message } }),
)

it.each([
  ["broken JSON", "{", 400, /JSON/],
  ["an array", [], 422, /object/],
  ["a missing field", repoJson(2, { createdAt: undefined }), 422, /createdAt/],
  ["a wrong type", repoJson(2, { forksCount: "3" }), 422, /forksCount/],
  ["a rounded id", repoJson(2 ** 53), 422, /^id .*string/],
  ["a blank name", repoJson(2, { name: " " }), 422, /^name must not be blank/],
  ["a taken name", repoJson(2, { name: "repo-1" }), 409, /acme\/repo-1/],
])("refuses to save %s", async (_, body, status, message) => {
  expect(await post(body)).toEqual({ status, body: { message: expect.stringMatching(message) } })
  expect((await request("/2")).status).toBe(404)
})

it("says which methods a route takes", async () => {
  const response = await fetch(`${server.url}/api/github-repos`, { method: "DELETE" })
  expect([response.status, response.headers.get("allow")]).toEqual([405, "GET, POST"])
})

it("filters and sorts by query parameters", async () => {
  await post(
    repoJson(11, {
      owner: "lab",
      description: "C++ tools",
      topics: ["a", "b"],
      stargazersCount: 9,
    }),
  )
  await post(
    repoJson(12, { owner: "shop", description: "c++", topics: ["a", "b"], stargazersCount: 5 }),
  )
  await post(repoJson(13, { owner: "shop", description: "c++", topics: ["a", "b"], isFork: true }))

  const { body } = await request(
    "?search=c%2B%2B&owners=LAB,shop&topics=a&topics=b&isFork=false&maxStars=&orderBy=STARS_DESC",
  )
  expect([body.totalCount, ...body.items.map((repo) => repo.id)]).toEqual([2, 11, 12])
})

it("keeps a repo private when a save leaves isPrivate out, as GraphQL does", async () => {
  await post(repoJson(70, { isPrivate: true }))
  const { body } = await post(repoJson(70))
  const { saveGitHubRepo } = await server.data(SAVE_REPO, { input: repoJson(70) })
  expect([body.isPrivate, saveGitHubRepo.isPrivate]).toEqual([true, true])
})
