import { beforeAll, describe, expect, it } from "vitest"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { DRIVERS } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"

describe.each(DRIVERS)("the catalog over GraphQL, on $driver", ({ newDatabase }) => {
  let server: Server
  beforeAll(async () => {
    server = await serve(await newDatabase())
  })

  it("saves, finds and deletes a repo with a 64-bit id and microseconds", async () => {
    const id = "9223372036854775807"
    const input = repoJson(1, {
      id,
      createdAt: "2024-05-01T14:00:00.000001+02:00",
      topics: ["a,b"],
    })
    const { saveGitHubRepo: saved } = await server.data(SAVE_REPO, { input })
    expect(saved).toMatchObject({
      id,
      createdAt: "2024-05-01T12:00:00.000001Z",
      topics: ["a,b"],
      goneAt: null,
    })

    const find = `{ githubRepo(id: ${id}) { id } githubRepoByName(fullName: "ACME/repo-1") { id } }`
    const erase = `mutation { deleteGitHubRepo(id: "${id}") }`
    expect(await server.data(find)).toEqual({ githubRepo: { id }, githubRepoByName: { id } })
    expect(await server.data(erase)).toEqual({ deleteGitHubRepo: id })
    expect(await server.data(erase)).toEqual({ deleteGitHubRepo: null })
    expect(await server.data(find)).toEqual({ githubRepo: null, githubRepoByName: null })
  })

  it("saves 1,000 repos at once, or none of them", async () => {
    const inputs = Array.from({ length: 1000 }, (_, index) => repoJson(2000 - index))
    const count = async () =>
      (await server.data("{ githubRepos { totalCount } }")).githubRepos.totalCount
    const before = await count()

    const refused = await server.graphql(SAVE_REPOS, {
      inputs: inputs.with(999, repoJson(7, { name: "REPO-2000" })),
    })
    expect(refused.errors[0].extensions).toEqual({
      code: "CONFLICT",
      reason: "NameTaken",
      field: "inputs.999.fullName",
    })
    expect(await count()).toBe(before)

    const { saveGitHubRepos } = await server.data(SAVE_REPOS, { inputs })
    expect(saveGitHubRepos).toEqual(inputs.map(({ id }) => ({ id })))
    expect(await count()).toBe(before + 1000)
  })

  it.each([
    [
      "{ githubRepo(id: -1) { id } }",
      "InvalidId",
      "id",
      "Invalid GitHub repo ID: -1 (must be positive)",
    ],
    [
      "{ githubRepos(pageSize: 0) { totalCount } }",
      "InvalidPageSize",
      "pageSize",
      "Page size must be at least 1, but was 0",
    ],
    [
      "{ githubRepos(pageNumber: 0) { totalCount } }",
      "InvalidPageNumber",
      "pageNumber",
      "Page number must be at least 1, but was 0",
    ],
  ])("translates the error of %s", async (query, reason, field, message) => {
    const { errors } = await server.graphql(query)
    expect(errors).toMatchObject([
      { message, extensions: { code: "BAD_USER_INPUT", reason, field } },
    ])
  })

  it.each([
    [{ owner: "\u00a0" }, "input.owner"],
    [{ description: "\0" }, "input.description"],
    [{ id: 2 ** 53 }, "input.id"],
    [{ createdAt: "2024-02-30T00:00:00Z" }, "input.createdAt"],
    [{ stargazersCount: 2 ** 31 }, "input.stargazersCount"],
  ])("refuses %j as bad input", async (overrides, field) => {
    const { errors } = await server.graphql(SAVE_REPO, { input: repoJson(5, overrides) })
    expect(errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT", field } }])
  })

  it.each([
    ['{ githubRepo(id: "x") { id } }', "BAD_USER_INPUT"],
    ["{ githubRepos(pageSize: 3000000000) { totalCount } }", "BAD_USER_INPUT"],
    ["{ nothing }", "GRAPHQL_VALIDATION_FAILED"],
    ["query ($unused: Int) { __typename }", "GRAPHQL_VALIDATION_FAILED"],
    ["{", "GRAPHQL_PARSE_FAILED"],
  ])("gives %s the code %s", async (query, code) =>
    expect((await server.graphql(query)).errors[0].extensions.code).toBe(code),
  )

  it("serves a search screen in one query", async () => {
    const inputs = [31, 32, 33].map((id) =>
      repoJson(id, { description: "a petstore", language: "Go" }),
    )
    await server.data(SAVE_REPOS, { inputs })
    const query = `query ($after: String, $filter: GitHubRepoFilter = { search: "store" }) {
      list: githubRepoConnection(first: 2, after: $after, filter: $filter) {
        edges { node { id } } totalCount pageInfo { hasNextPage hasPreviousPage endCursor }
      }
      githubRepoFacets(filter: $filter) { languages { value count } }
    }`
    const { list } = await server.data(query)
    expect(await server.data(query, { after: list.pageInfo.endCursor })).toMatchObject({
      list: {
        edges: [{ node: { id: 31 } }],
        totalCount: 3,
        pageInfo: { hasNextPage: false, hasPreviousPage: true },
      },
      githubRepoFacets: { languages: [{ value: "Go", count: 3 }] },
    })
  })

  it("returns an empty page far past the end", async () =>
    expect(
      await server.data("{ githubRepos(pageNumber: 2147483647, pageSize: 100) { items { id } } }"),
    ).toEqual({ githubRepos: { items: [] } }))
})
