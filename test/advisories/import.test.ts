import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { gzipSync } from "node:zlib"
import { Effect, Stream } from "effect"
import { expect, it } from "vitest"
import { importAdvisories } from "../../src/application/advisories/import-advisories.ts"
import { AdvisoryRepository } from "../../src/domain/advisories/advisory-repository.ts"
import { localAdvisoryFiles } from "../../src/infrastructure/files/advisories/local-advisory-files.ts"
import { newEmbedded, scratchDirectory, scratchFile } from "../support/databases.ts"
import { may, osvJson } from "../support/osv/stand-in.ts"
import { archiveOf, zipOf } from "../support/osv/zip.ts"
import { repodex } from "../support/repodex.ts"
import { itInMemory } from "../support/use-cases.ts"

const [ONE, TWO] = [osvJson(1), osvJson(2)]
const BOTH = ["MADEUP-1", "MADEUP-2"]
const json = (value) => JSON.stringify(value)
const ndjson = (...records) => records.map(json).join("\n")
const many = (count, fields = {}) =>
  Array.from({ length: count }, (_, index) => osvJson(index, fields))

/** The ids that were stored, each remark without the path's folder, and the size of each batch. */
function* imported(path) {
  const batches = yield* Effect.provide(
    Stream.runCollect(importAdvisories([path])),
    localAdvisoryFiles,
  )
  return {
    ids: batches.flatMap(({ records }) => records.map(({ record }) => record.id)),
    remarks: batches
      .flatMap(({ remarks }) => remarks)
      .map(({ kind, place, message }) =>
        `${kind} ${place}: ${message}`.replaceAll(`${dirname(path)}/`, ""),
      ),
    sizes: batches.map(({ records }) => records.length),
  }
}

function* importedFrom(content) {
  return yield* imported(scratchFile("file", yield* Effect.promise(async () => content)))
}

const folderOf = (files) => {
  const folder = join(scratchDirectory(), "folder")
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

for (const [form, content] of Object.entries({
  NDJSON: () => ndjson(ONE, TWO),
  "an array": () => JSON.stringify([ONE, TWO], null, 2),
  "replies of osv.dev": () => ndjson({ vulns: [ONE], next_page_token: "a" }, {}, { vulns: [TWO] }),
  "UTF-16": () => Buffer.from(`\ufeff${ndjson(ONE, TWO)}\r\n`, "utf16le"),
  gzip: () => gzipSync(ndjson(ONE, TWO)),
  zip: () => archiveOf([ONE, TWO]),
  "ZIP64 without compression": () =>
    archiveOf([ONE, TWO], { forceZip64Format: true, compress: false }),
  "a zip of other forms": () =>
    zipOf([
      ["a/1.json.gz", gzipSync(json([ONE]))],
      ["__MACOSX/a/._1.json", "\0"],
      ["2.JSON", `\ufeff${json(TWO)}`],
    ]),
})) {
  itInMemory(`reads ${form}, whatever the file's name`, function* () {
    expect(yield* importedFrom(content())).toMatchObject({ ids: BOTH, remarks: [] })
  })
}

itInMemory("a bad record is named with its place, and costs only itself", function* () {
  expect(yield* importedFrom(`${json(ONE)}\n{"id": "cut\n{"id":"A"}\n${json(TWO)}`)).toMatchObject({
    ids: BOTH,
    remarks: [
      "rejected file, line 2: the record is not valid JSON",
      "rejected file, line 3: modified is missing",
    ],
  })
  expect(
    yield* importedFrom(
      zipOf([
        ["a.json", json([ONE, 7])],
        ["b.json", "<html>"],
        ["c.zip", ""],
        ["d.json", json(TWO)],
      ]),
    ),
  ).toMatchObject({
    ids: BOTH,
    remarks: [
      "rejected file: a.json, record 2: the record is not a JSON object",
      'unreadable file: b.json: is not JSON, NDJSON or a zip archive. It starts with "<html>"',
      "unreadable file: c.zip: is an archive inside an archive. Unpack the outer one",
    ],
  })
})

itInMemory("stores what precedes the fault of a file", function* () {
  expect(yield* importedFrom(json([ONE, TWO]).slice(0, -9))).toMatchObject({
    ids: ["MADEUP-1"],
    remarks: [expect.stringMatching(/^unreadable file: the JSON is cut off after record 1/)],
  })
  expect(yield* importedFrom(gzipSync(ndjson(ONE, TWO)).subarray(0, -4))).toMatchObject({
    remarks: ["unreadable file: is a gzip file that is cut off"],
  })
})

itInMemory(
  "says what is wrong with an archive, and unpacks no entry past its stated size",
  function* () {
    const whole = yield* Effect.promise(() => archiveOf([ONE, TWO]))
    const withFirstSize = (size) => {
      const changed = Buffer.from(whole)
      changed.writeUInt32LE(size, whole.indexOf("PK\x01\x02") + 24)
      return changed
    }
    const altered = yield* Effect.promise(() => archiveOf([ONE, TWO], { compress: false }))
    altered.write("1", altered.indexOf("2.0.0"))
    for (const [content, ids, remark] of [
      [altered, ["MADEUP-2"], "file: MADEUP-1.json: cannot be unpacked (its checksum is wrong)"],
      [whole.subarray(0, -30), [], "file: is no zip archive, or a damaged one"],
      [withFirstSize(10), ["MADEUP-2"], "file: MADEUP-1.json: cannot be unpacked"],
      [withFirstSize(2 ** 31), ["MADEUP-2"], "file: MADEUP-1.json: unpacks to more than 1 GB"],
    ]) {
      expect(yield* importedFrom(content)).toMatchObject({
        ids,
        remarks: [expect.stringContaining(`unreadable ${remark}`)],
      })
    }
  },
)

itInMemory("reads a folder to any depth and once, and says what it skips", function* () {
  const folder = folderOf({
    "a/b/1.json": json(ONE),
    "npm/all.zip": yield* Effect.promise(() => archiveOf([TWO])),
    ".git/x.json": "no",
    "README.md": "[![badge]]",
  })
  symlinkSync(folder, join(folder, "a", "loop"))
  symlinkSync("nowhere", join(folder, "gone.json"))
  expect(yield* imported(folder)).toMatchObject({
    ids: BOTH,
    remarks: [
      "unreadable folder/gone.json: no such file",
      expect.stringMatching(/^note folder: .* skipped: 1, such as folder\/README.md/),
    ],
  })
  expect((yield* imported(folderOf({ "1.yaml": "id: A" }))).remarks).toEqual([
    expect.stringMatching(/^unreadable folder: /),
  ])
})

itInMemory(
  "stores in batches that are bounded in records and in size, and then optimizes",
  function* () {
    const advisories = yield* AdvisoryRepository
    let optimized = 0
    const counting = { ...advisories, optimize: Effect.sync(() => optimized++) }
    const { sizes } = yield* Effect.provideService(
      Effect.gen(() => importedFrom(archiveOf(many(600)))),
      AdvisoryRepository,
      counting,
    )
    expect([sizes, optimized]).toEqual([[250, 250, 100], 1])
    const large = many(3, { details: "a".repeat(1.5 * 2 ** 20) })
    expect((yield* importedFrom(archiveOf(large))).sizes).toEqual([2, 1])
  },
)

itInMemory(
  "takes a record of 10 MB, and a longer reply, but no record without an end",
  function* () {
    const versions = Array.from({ length: 900_000 }, (_, index) => `1.${index}`)
    const long = osvJson(1, { affected: [{ package: { ecosystem: "npm", name: "a" }, versions }] })
    const padded = (record, megabytes) => ({ ...record, details: "a".repeat(megabytes * 2 ** 20) })
    expect(yield* importedFrom(json({ vulns: [long, padded(TWO, 9)] }))).toMatchObject({
      ids: BOTH,
      remarks: [expect.stringContaining("lists more versions than fit the limit of 1 MB")],
    })
    expect(yield* importedFrom(ndjson(padded(ONE, 17), TWO))).toMatchObject({
      ids: ["MADEUP-2"],
      remarks: [expect.stringContaining("line 1: the record has no end within the limit of 16 MB")],
    })
  },
)

const inBoth = osvJson(3, { affected: [...ONE.affected, ...osvJson(3, {}, "RubyGems").affected] })

for (const [name, entries, whole] of [
  ["all.zip", [ONE, inBoth], ["npm"]],
  ["npm-all (1).zip", [ONE], ["npm"]],
  ["all.zip", [ONE, osvJson(2, {}, "PyPI"), osvJson(4, {}, "Debian")], ["npm", "pypi"]],
  ["all.zip", [ONE, "broken"], []],
  ["all.zip", [], []],
  ["small.zip", [ONE], []],
]) {
  itInMemory(`${name} with ${entries.length} entries is the whole of [${whole}]`, function* () {
    const files = entries.map((each, index) => [
      `${index}.json`,
      each === "broken" ? each : json(each),
    ])
    yield* imported(scratchFile(name, yield* Effect.promise(() => zipOf(files))))
    const known = yield* AdvisoryRepository.use(({ knownEcosystems }) => knownEcosystems)
    expect([...known.whole]).toEqual(whole)
  })
}

it("import-advisories counts, reports each reason a few times, and fails if anything is lost", async () => {
  const env = newEmbedded()
  expect(
    await repodex(
      ["import-advisories", "-"],
      env,
      await archiveOf([ONE, TWO, osvJson(3, {}, "Debian:12")]),
    ),
  ).toEqual({
    status: 0,
    stdout: "3 read, 3 created, 0 updated, 0 unchanged, 0 rejected, 1 uncovered packages\n",
    stderr: "Packages left out, since their ecosystems are not covered: Debian (1)\n",
  })

  const file = scratchFile(
    "a.ndjson",
    ndjson(ONE, { ...TWO, modified: may(11) }, ...many(7, { modified: null })),
  )
  const { status, stdout, stderr } = await repodex(
    ["import-advisories", "missing.json", file, "--json"],
    env,
  )
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { read: 9, created: 0, updated: 1, unchanged: 1, rejected: 7, uncoveredPackages: 0 },
  ])
  expect(stderr.trimEnd().split("\n")).toEqual([
    "missing.json: no such file",
    ...[3, 4, 5, 6, 7].map((line) => `${file}, line ${line}: modified is missing`),
    "and 2 more like this, 7 in all: modified is missing",
  ])
})
