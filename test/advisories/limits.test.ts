import { expect, it } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { serve } from "../support/in-process.ts"
import { may, osvJson, startOsv } from "../support/osv/stand-in.ts"
import { zipOf } from "../support/osv/zip.ts"
import { repodex } from "../support/repodex.ts"

const SIZE = 14_000_000

const recordWith = (id: string, affected: string) =>
  `{"id":"${id}","modified":"${may(10)}","affected":${affected}}`
const filledWith = (item: (index: number) => string) =>
  `[${Array.from({ length: SIZE / (item(0).length + 1) }, (_, index) => item(index)).join()}]`
const withVersions = (id: string, version: (index: number) => string) =>
  recordWith(
    id,
    `[{"package":{"ecosystem":"npm","name":"left-pad"},"versions":${filledWith(version)}}]`,
  )

const hostileRecords = () => ({
  versions: withVersions("versions", () => '"1"'),
  "long-versions": withVersions("long-versions", (index) => `"2.0.${index}-${"a.".repeat(70)}b"`),
  braces: recordWith(
    "braces",
    filledWith(() => "{}"),
  ),
  "only-braces": filledWith(() => "{}"),
  brackets: recordWith("brackets", "[".repeat(SIZE)),
  "only-brackets": "[".repeat(SIZE),
  "blank-lines": `{"id":"unclosed${"\n".repeat(SIZE / 10)}`,
  "unclosed-lines": `${"{\n".repeat(50_000)}"${"x".repeat(SIZE)}`,
})

it("what a feed sends costs only its own record or round, within a heap of 256 MB", async () => {
  const osv = await startOsv({ npm: [osvJson(1)] })
  const database = newEmbedded()
  const server = await serve(database)
  await server.data(SAVE_REPO, { input: repoJson(1) })
  await server.data(SAVE_SNAPSHOT, { input: snapshotInput(1, { lock: ["npm left-pad 1.0.0"] }) })
  const sync = async (status = 1) => {
    const env = { ...database, OSV_URL: osv.url, NODE_OPTIONS: "--max-old-space-size=256" }
    expect((await repodex(["sync-advisories"], env)).status).toBe(status)
    return (await server.data("{ syncStatus { problem warnings } }")).syncStatus[0]
  }

  const records = Object.entries({ ...hostileRecords(), sound: JSON.stringify(osvJson(1)) })
  const entries = records.map(([name, text]) => [`${name}.json`, text])
  osv.replies["npm/all.zip"] = { body: await zipOf(entries, { compress: false }) }
  expect(await sync()).toEqual({
    problem: "Some records of npm cannot be read. The warnings name them.",
    warnings: [
      "versions.json, line 1: the record has more than the limit of 1,000,000 values",
      "long-versions.json, line 1: the record lists more versions than fit the limit of 1 MB, so the verdict on the others is UNKNOWN",
      "braces.json, line 1: the record has more than the limit of 200,000 objects and lists",
      "only-braces.json: has more than the limit of 100,000 values in a row that are no record",
      "brackets.json, line 1: the record is not valid JSON",
      "only-brackets.json: the JSON is cut off after record 0, on line 1",
      "blank-lines.json, line 1: the record is not valid JSON",
      "unclosed-lines.json, line 1: the record is not valid JSON",
      "unclosed-lines.json, line 2: the record is not valid JSON",
      "unclosed-lines.json: has unclosed records that span more than the limit of 16 MB in all",
    ].map((line) => `npm/all.zip: ${line}`),
  })
  const { findings } = await server.data("{ findings { items { verdict advisory { id } } } }")
  expect(findings.items).toEqual([
    { verdict: "UNKNOWN", advisory: { id: "long-versions" } },
    { verdict: "AFFECTED", advisory: { id: "MADEUP-1" } },
  ])

  const { githubRepos } = await server.data("{ githubRepos { items { blindSpots { kind } } } }")
  expect(githubRepos.items).toEqual([{ blindSpots: [{ kind: "SOME_ADVISORIES" }] }])

  osv.replies["modified_id.csv"] = { body: "x".repeat(2 ** 20), times: 400 }
  expect((await sync()).problem).toBe(
    "modified_id.csv has a line, tag or text longer than the limit of 4 MB.",
  )

  const paddedLine = `${may(11)},Debian/MADEUP-WITH-A-LONG-ID${" ".repeat(2 ** 20)}\n`
  osv.replies["modified_id.csv"] = { body: paddedLine, times: 300 }
  expect((await sync(0)).problem).toBeNull()
})
