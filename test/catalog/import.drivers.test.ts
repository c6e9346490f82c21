import { describe, expect, it } from "vitest"
import { EMPTY_DETAILS } from "../../src/domain/catalog/repo-patch.ts"
import { ALL_REPO_FIELDS, restRepo } from "../support/catalog/repos.ts"
import { DRIVERS, scratchFile } from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"

const jsonFile = (json: unknown) => scratchFile("repos.json", JSON.stringify(json))

describe.each(DRIVERS)("import, on $driver", ({ newDatabase }) => {
  it("stores each repo once, whole, and changes nothing the second time", async () => {
    const env = await newDatabase()
    const repos = Array.from({ length: 250 }, (_, index) => restRepo(index + 1))
    const files = [
      jsonFile(repos.slice(0, 200)),
      jsonFile({ total_count: 49, items: repos.slice(200, 249) }),
      jsonFile(repos[249]),
    ]

    const first = await repodexBuilt(["import", "--json", ...files], env)
    expect([first.status, JSON.parse(first.stdout)]).toEqual([
      0,
      { read: 250, created: 250, updated: 0, unchanged: 0, rejected: 0 },
    ])
    const second = await repodex(["import", "--json", ...files], env)
    expect(JSON.parse(second.stdout)).toMatchObject({ read: 250, unchanged: 250 })

    const server = await serve(env)
    const items = []
    for (const pageNumber of [1, 2, 3]) {
      const page = await server.data(
        `{ githubRepos(pageNumber: ${pageNumber}, pageSize: 100) { items { ${ALL_REPO_FIELDS} } } }`,
      )
      items.push(...page.githubRepos.items)
    }
    expect(items.map((repo) => repo.id)).toEqual(repos.map((repo) => repo.id).reverse())
    expect(items.at(-1)).toEqual({
      ...EMPTY_DETAILS,
      id: 1,
      owner: "acme",
      name: "repo-1",
      fullName: "acme/repo-1",
      description: "Repo number 1",
      language: "TypeScript",
      stargazersCount: 1,
      forksCount: 2,
      isPrivate: false,
      createdAt: "2020-02-03T04:05:06Z",
      updatedAt: "2024-01-01T12:00:00Z",
      topics: ["graphql"],
      license: "MIT",
      homepage: null,
      defaultBranch: "main",
      openIssuesCount: 3,
      isArchived: false,
      isFork: false,
      pushedAt: "2023-12-24T18:00:00Z",
      goneAt: null,
    })
  })
})
