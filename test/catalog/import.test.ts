import { expect, it } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded, scratchFile } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"

const jsonFile = (json: unknown) => scratchFile("repos.json", JSON.stringify(json))

it("keeps the good records and files, reports the bad ones, and exits with 1", async () => {
  const input = JSON.stringify([restRepo(1), restRepo(2, { forks_count: -1 })])
  const result = await repodex(["import", "--json", "missing.json", "-"], newEmbedded(), input)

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
  const result = await repodexBuilt(["import", "--json", "-"], newEmbedded(), input)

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
  const { stdout, stderr } = await repodex(["import", ...files], newEmbedded())

  expect(stdout).toBe("32 read, 1 created, 1 updated, 0 unchanged, 30 rejected\n")
  expect(stderr).toContain("columns not used: \\u001b[2Jnotes")
  expect(stderr.match(/repos\.csv, line \d+: id is missing.*Export with ids/g)).toHaveLength(5)
  expect(stderr).toContain("and 25 more like this, 30 in all")
})

it("says how many new repos it stored as private, unless it may assume them public", async () => {
  const env = newEmbedded()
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
