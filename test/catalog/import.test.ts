import { describe, expect, it } from "vitest"
import { EMPTY_DETAILS } from "../../src/domain/catalog/repo-patch.ts"
import { ALL_REPO_FIELDS, restRepo } from "../support/catalog/repos.ts"
import { DRIVERS, newPostgres, scratchFile } from "../support/databases.ts"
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

it("keeps the good records and files, reports the bad ones, and exits with 1", async () => {
  const input = JSON.stringify([restRepo(1), restRepo(2, { forks_count: -1 })])
  const result = await repodex(
    ["import", "--json", "missing.json", "-"],
    await newPostgres(),
    input,
  )

  expect(result.status).toBe(1)
  expect(JSON.parse(result.stdout)).toMatchObject({ read: 2, created: 1, rejected: 1 })
  expect(result.stderr).toMatch(/missing\.json/)
  expect(result.stderr).toMatch(/record 2.*forksCount/)
})

it("stores every batch before a cut, in order", async () => {
  const records = Array.from({ length: 4500 }, (_, index) => ({
    id: 1,
    full_name: "acme/kit",
    updated_at: 1_700_000_000 + index,
  }))
  const input = JSON.stringify(records).slice(0, -5)
  const result = await repodexBuilt(["import", "--json", "-"], await newPostgres(), input)

  expect([result.status, result.stdout]).toEqual([
    1,
    '{"read":4499,"created":1,"updated":4498,"unchanged":0,"rejected":0}\n',
  ])
  expect(result.stderr).toMatch(/standard input: the JSON is cut off after record 4499/)
})

it("updates by name, sums up the names it lacks, and escapes what it quotes", async () => {
  const unknown = Array.from({ length: 30 }, (_, index) => `acme/new-${index},1,x`)
  const csv = ["Repository,Stars,\x1b[2Jnotes", "ACME/repo-1,7,x", ...unknown].join("\n")
  const files = [jsonFile(restRepo(1)), scratchFile("repos.csv", csv)]
  const { stdout, stderr } = await repodex(["import", ...files], await newPostgres())

  expect(stdout).toBe("32 read, 1 created, 1 updated, 0 unchanged, 30 rejected\n")
  expect(stderr).toContain("columns not used: \\u001b[2Jnotes")
  expect(stderr.match(/repos\.csv, line \d+: id is missing.*Export with ids/g)).toHaveLength(5)
  expect(stderr).toContain("and 25 more like this, 30 in all")
})

it("says how many new repos it stored as private, unless it may assume them public", async () => {
  const env = await newPostgres()
  const silent = await repodex(["import", "-"], env, "id,full_name\n11,acme/a\n12,acme/b")
  const assumed = await repodex(
    ["import", "--assume-public", "-"],
    env,
    "id,full_name\n12,acme/b\n13,acme/c",
  )

  expect(silent).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^2 stored as private.*--assume-public/),
  })
  expect(assumed).toMatchObject({ status: 0, stderr: "" })
  const { stdout } = await repodex(["export"], env)
  expect(stdout.match(/(?<="isPrivate":)\w+/g)).toEqual(["true", "true", "false"])
})
