import { fileURLToPath } from "node:url"
import { describe, expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { BATCH_LIMITS, importRepos } from "../../src/application/catalog/import-repos.ts"
import { localRepoFiles } from "../../src/infrastructure/files/catalog/local-repo-files.ts"
import { ImportReport } from "../../src/presentation/cli/import-report.ts"
import { restRepo, storedRepo, storedRepoIfAny } from "../support/catalog/repos.ts"
import { scratchFile } from "../support/databases.ts"
import { itInMemory } from "../support/use-cases.ts"

const batchesOf = (path) =>
  importRepos(path, { assumesPublic: false }).pipe(
    Stream.runCollect,
    Effect.provide(localRepoFiles),
  )

/** Imports a file, and gives the counts and all that the command would say. */
const importPath = Effect.fnUntraced(function* (path) {
  const report = new ImportReport()
  const lines = (yield* batchesOf(path)).flatMap((batch) => report.add("file", batch))
  return { ...report.counts, said: [...lines, ...report.caveats()].join("\n") }
})

const importText = (text) => importPath(scratchFile("repos", text))

const importFixture = (name) =>
  importPath(fileURLToPath(new URL(`../fixtures/repo-lists/${name}`, import.meta.url)))

const at = (text) => `${text}.000000Z`

describe("into an empty catalog", () => {
  for (const [file, repos] of Object.entries({
    "owner-is-a-number.json": { 9003: { owner: "acme", license: "MIT", isPrivate: false } },
    "enterprise-report.csv": { 410: { goneAt: null }, 455: { goneAt: expect.any(String) } },
    "topic-spaces.json": { 9008: { topics: ["clay", "garden"] } },
    "graphql-reply.json": {
      9005: { fullName: "acme/rake", stargazersCount: 2, topics: ["garden"] },
      9006: { fullName: "acme/hose", stargazersCount: 8, topics: ["garden"] },
    },
    "columns-and-rows.json": { 9007: { fullName: "acme/shed" } },
    "typed-headers.csv": {
      9004: { fullName: "acme/trowel", stargazersCount: 3, isArchived: true },
    },
  })) {
    itInMemory(file, function* () {
      const count = Object.keys(repos).length
      expect(yield* importFixture(file)).toMatchObject({ read: count, created: count })
      for (const [id, repo] of Object.entries(repos)) {
        expect(yield* storedRepo(BigInt(id))).toMatchObject(repo)
      }
    })
  }

  itInMemory("pushed-only.csv does not hide the full records that follow", function* () {
    expect((yield* importFixture("pushed-only.csv")).said).toMatch(/^2 stored as private/)
    expect(yield* importFixture("base.ndjson")).toMatchObject({ updated: 2 })
    expect(yield* storedRepo(9001)).toMatchObject({
      stargazersCount: 40,
      description: "Sells seeds",
      createdAt: at("2020-01-10T08:00:00"),
      updatedAt: at("2024-03-01T10:00:00"),
    })
  })
})

describe("over stored repos", () => {
  for (const [file, id, repo, said] of [
    [
      "pushed-only-update.csv",
      9002,
      { description: "Keeps the books and pays the bills", updatedAt: at("2024-04-02T10:00:00") },
      /^$/,
    ],
    [
      "same-update-older-push.json",
      9001,
      { openIssuesCount: 3, pushedAt: at("2024-06-01T10:00:00") },
      /^1 ignored as older/,
    ],
    ["all-issues-count.csv", 9001, { openIssuesCount: 3 }, /not used: Issue_Count/],
    ["migration-inventory.csv", 9001, { isArchived: true, openIssuesCount: 3 }, /: Issue_Count$/],
  ]) {
    itInMemory(file, function* () {
      yield* importFixture("base.ndjson")
      expect(yield* importFixture(file)).toMatchObject({
        rejected: 0,
        said: expect.stringMatching(said),
      })
      expect(yield* storedRepo(id)).toMatchObject(repo)
    })
  }

  for (const column of ["private", "visibility"]) {
    for (const cell of ["", "N/A", "null"]) {
      itInMemory(`${column} "${cell}" leaves each repo's privacy as it is`, function* () {
        yield* importText("id,full_name,private\n11,acme/a,true\n12,acme/b,false")
        const list = `id,stars,${column}\n11,1,${cell}\n12,1,${cell}`
        expect(yield* importText(list)).toMatchObject({ updated: 2 })
        const repos = yield* Effect.forEach([11, 12], storedRepo)
        expect(repos.map((repo) => repo.isPrivate)).toEqual([true, false])
      })
    }
  }
})

describe("ids that count 1, 2, 3", () => {
  const list = (column, names, first = 1) =>
    [`${column},full_name`, ...names.map((name, row) => `${first + row},acme/${name}`)].join("\n")

  itInMemory("are stored with a warning, and may be imported again", function* () {
    const said = expect.stringContaining("row numbers")
    expect(yield* importText(list("id", ["a", "b", "c"]))).toMatchObject({ created: 3, said })
    expect(yield* importText(list("id", ["a", "b", "c"]))).toMatchObject({ unchanged: 3, said })
  })

  itInMemory("do not rename the repos of an earlier list", function* () {
    yield* importText(list("id", ["a", "b", "c"]))
    expect(yield* importText(list("id", ["x", "b", "y"]))).toMatchObject({
      rejected: 2,
      said: expect.stringMatching(/line 2: id looks like a row number.*acme\/a with id 1/),
    })
    expect((yield* storedRepo(1)).fullName).toBe("acme/a")
  })

  for (const [title, text] of [
    ["has no owners", "id,name,private\n1,x,false\n2,y,false\n3,z,false"],
    ["has two rows", "id,full_name,private\n1,acme/x,false\n2,acme/y,false"],
  ]) {
    itInMemory(`do not publish other repos if the list ${title}`, function* () {
      yield* importText(list("id", ["a", "b", "c"]))
      const { read, rejected } = yield* importText(text)
      expect([rejected, (yield* storedRepo(1)).isPrivate]).toEqual([read, true])
    })
  }

  itInMemory("do not take the name of a repo with a real id", function* () {
    yield* importText(list("id", ["a"], 9001))
    expect(yield* importText(list("id", ["x", "a", "y"], 0))).toMatchObject({ rejected: 2 })
    expect([(yield* storedRepo(9001)).goneAt, yield* storedRepoIfAny(1)]).toEqual([null, undefined])
  })

  const withNodeIds = ["x", "y", "z"].map((name, row) => restRepo(row + 1, { name, node_id: "R_" }))
  for (const [title, text] of [
    ["their column is called github_id", list("github_id", ["x", "y", "z"])],
    ["node ids stand beside them", JSON.stringify(withNodeIds)],
  ]) {
    itInMemory(`are believed if ${title}`, function* () {
      yield* importText(list("id", ["a", "b", "c"]))
      expect(yield* importText(text)).toMatchObject({
        updated: 3,
        said: expect.not.stringContaining("row number"),
      })
    })
  }
})

itInMemory("a batch ends at its size as well as at its count", function* () {
  const line = (id) =>
    JSON.stringify({ id, full_name: `acme/r${id}`, description: "x".repeat(99_000) })
  const lines = Array.from({ length: 100 }, (_, index) => line(index + 10))
  const batches = yield* batchesOf(scratchFile("repos", lines.join("\n")))
  const full = Math.ceil(BATCH_LIMITS.size / line(10).length)
  expect(batches.map(({ records }) => records.length)).toEqual([full, full, 100 - 2 * full])
})
