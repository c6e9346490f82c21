import { existsSync } from "node:fs"
import { join } from "node:path"
import { once } from "node:events"
import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { repoToJson } from "../../src/presentation/shared/repo-json.ts"
import { anyRepo, aRepo } from "../support/catalog/repos.ts"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { SEEDED } from "../support/properties.ts"
import { repodex as repodexBuilt, spawnRepodex } from "../support/repodex.ts"

const AWKWARD = [
  "=1+1",
  "'=1+1",
  "''-",
  "@me",
  "+1",
  "\tx",
  "\r\n",
  " padded ",
  "null",
  "N/A",
  "1,234",
  "a\r\nb\rc\nd",
  '=HYPERLINK("x")',
  "mit",
  "\ufeffx",
  "\u2028",
]

const ndjson = (repos) => repos.map((repo) => `${JSON.stringify(repoToJson(repo))}\n`).join("")

const catalog = ndjson([
  ...AWKWARD.map((text, index) =>
    aRepo(index + 1, {
      description: text,
      license: text.trim() ? text : null,
      topics: [`x${text}`],
    }),
  ),
  ...fc.sample(anyRepo, SEEDED).map((repo, index) => ({
    ...repo,
    id: 2n ** 53n - 500n + BigInt(index),
    fullName: `${repo.fullName}${index}`,
    // CSV has one empty cell for both null and empty text.
    description: repo.description || null,
  })),
])

/** None has an `updatedAt`, so each gets a guess. */
const UNDATED = `github_id,full_name,created_at,pushed_at
7,acme/no-date,,
8,acme/created,2024-05-01,
9,acme/pushed,2024-05-01,2024-06-01
`

const filled = async (input: string) => {
  const env = await newPostgres()
  expect(await repodex(["import", "-"], env, input)).toMatchObject({ status: 0 })
  return env
}

describe.each(["ndjson", "csv"])("export as %s", (format) => {
  it("is read back whole, and gives the same bytes again", async () => {
    const first = await repodexBuilt(["export", "--format", format], await filled(catalog))
    const copy = await filled(first.stdout)
    expect(await repodex(["export", "--format", format], copy)).toEqual(first)
    expect((await repodex(["export"], copy)).stdout).toBe(catalog)
  })

  it("changes nothing in the catalog that it came from, be it empty or without dates", async () => {
    const env = await newPostgres()
    const importedAgain = async () => {
      const { stdout } = await repodex(["export", "--format", format], env)
      const imported = await repodex(["import", "--json", "-"], env, stdout)
      return { status: imported.status, ...JSON.parse(imported.stdout) }
    }
    expect(await importedAgain()).toMatchObject({ status: 0, read: 0 })
    await repodex(["import", "-"], env, UNDATED)
    expect(await importedAgain()).toMatchObject({ status: 0, read: 3, unchanged: 3 })
  })
})

it("keeps a formula from running in a spreadsheet", async () => {
  const env = await filled(ndjson([aRepo(1, { name: "-x", description: "=1+1", homepage: "@a" })]))
  const { stdout } = await repodex(["export", "--format", "csv"], env)
  expect(stdout.split("\r\n")[1]).toMatch(/^1,acme,'-x,acme\/-x,'=1\+1,.*,'@a,/)
})

it("ends quietly when its reader leaves", async () => {
  const { child, ended } = spawnRepodex(["export"], await filled(catalog))
  await once(child.stdout, "data")
  child.stdout.destroy()
  expect(await ended).toMatchObject({ status: 0, stderr: "" })
})

it("refuses an unknown format as wrong usage", async () =>
  expect((await repodex(["export", "--format", "xml"], {})).status).toBe(2))

it.each([["export"], ["import-sbom", "acme/shop", "-"]])(
  "%s refuses a data directory without a database, and creates none",
  async (...args) => {
    const REPODEX_DATA_DIR = join(scratchDirectory(), "mistyped")
    expect(await repodex(args, { REPODEX_DATA_DIR })).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^There is no embedded database in .*mistyped.*\n$/),
    })
    expect(existsSync(REPODEX_DATA_DIR)).toBe(false)
  },
)
