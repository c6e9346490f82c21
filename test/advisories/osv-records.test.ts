import { Result } from "effect"
import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { assessorOf } from "../../src/domain/advisories/affected-versions.ts"
import { parseOsvRecord } from "../../src/infrastructure/files/advisories/osv-record.ts"
import { may, osvJson } from "../support/osv/stand-in.ts"

const read = (fields) => Result.getOrThrow(parseOsvRecord(osvJson(1, fields)))
const recordOf = (fields) => read(fields).record
const LEFT_PAD = { ecosystem: "npm", name: "left-pad" }
const packageOf = (fields) => recordOf({ affected: [{ package: LEFT_PAD, ...fields }] }).affected[0]

const KEYS =
  "withdrawn published aliases summary references severity affected database_specific".split(" ")

it("needs only an id and a time", () => {
  const nulls = Object.fromEntries(KEYS.map((key) => [key, null]))
  expect(read({ ...nulls, related: ["MADEUP-2"], upstream: ["MADEUP-3"] })).toEqual({
    record: {
      id: "MADEUP-1",
      modified: may(10),
      isWithdrawn: false,
      aliases: [],
      summary: null,
      publishedAt: null,
      url: null,
      score: null,
      severity: "UNRATED",
      isMalware: false,
      isInformational: false,
      affected: [],
    },
    uncovered: [],
    warnings: [],
  })
})

it.each([
  [7, "the record is not a JSON object"],
  [{ name: "a" }, 'the record has no id. Its keys are "name"'],
  [{ id: 7, modified: may(1) }, "id must be text, but was 7"],
  [{ id: " ", modified: may(1) }, "id must not be blank"],
  [{ id: "A\0", modified: may(1) }, "id must not contain a NUL"],
  [{ id: "A".repeat(256), modified: may(1) }, "id must be at most 255"],
  [{ id: "A" }, "modified is missing"],
  [{ id: "A", modified: "01/02/2024" }, "modified must be an RFC 3339 instant"],
])("rejects a record without them (case %#)", (json, message) =>
  expect(parseOsvRecord(json).failure.message).toContain(message),
)

it.each([
  "2024-05-10",
  "2024-05-10T02:00:00+0200",
  "2024-05-10T00:00:00",
  "2024-05-10T02:00:00.000000009+02:00",
])("reads %s in UTC", (modified) => expect(recordOf({ modified }).modified).toBe(may(10)))

it("drops or cuts a bad detail, and keeps the record", () =>
  expect(
    recordOf({
      published: "last week",
      summary: `\x1b[32ma\0\n\ud800 ${"😀".repeat(400)}`,
      aliases: ["MADEUP-2", null, "MADEUP-2", "MADEUP-1", "\0", "A".repeat(256)],
      references: [
        { type: "PACKAGE", url: "https://example.com/package" },
        { type: "ADVISORY", url: "javascript:alert(1)" },
        { type: "ADVISORY", url: "https://example.com/advisory" },
      ],
    }),
  ).toMatchObject({
    publishedAt: null,
    summary: `a \ufffd ${"😀".repeat(247)}…`,
    aliases: ["MADEUP-2"],
    url: "https://example.com/advisory",
    affected: [LEFT_PAD],
  }))

it.each([
  [may(9), true, 0],
  ["0001-01-01T00:00:00Z", false, 0],
  ["", false, 0],
  ["no", false, 1],
])("withdrawn: %j withdraws a record: %s", (withdrawn, isWithdrawn, length) =>
  expect(read({ withdrawn })).toMatchObject({ record: { isWithdrawn }, warnings: { length } }),
)

it("whatever the other fields hold, the record is kept and its text can be stored", () => {
  const any = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom("a\0", "\ud800", "npm", "SEMVER"),
  )
  const some = (keys, inner = {}) =>
    fc.record(
      { ...Object.fromEntries(keys.map((key) => [key, any])), ...inner },
      { requiredKeys: [] },
    )
  const range = some(["type"], { events: fc.array(some(["introduced", "fixed"])) })
  const entry = some(["versions", "severity"], {
    package: some(["ecosystem", "name", "purl"]),
    ranges: fc.array(range),
  })
  fc.assert(
    fc.property(fc.oneof(some(KEYS), some([], { affected: fc.array(entry) })), (fields) => {
      JSON.stringify(recordOf(fields), (_, value) => {
        if (typeof value === "string") expect(value).not.toMatch(/[\0\p{Surrogate}]/u)
        return value
      })
    }),
  )
})

describe("packages", () => {
  it.each([
    [{ ecosystem: "crates.io", name: "a" }, "cargo a"],
    [{ ecosystem: "GitHub Actions", name: "a/b" }, "githubactions a/b"],
    [{ ecosystem: "Maven:https://repo.example.com", name: "a:b" }, "maven a:b"],
    [{ purl: "pkg:maven/a/b" }, "maven a:b"],
    [{ ecosystem: "npm", purl: "pkg:npm/%40a/b" }, "npm @a/b"],
    [{ ecosystem: "SwiftURL", name: "https://example.com/a/b.git" }, "swift example.com/a/b"],
    [{ ecosystem: "SwiftURL", name: "git@example.com:a/b.git" }, "swift example.com/a/b"],
  ])("%j is %s", (given, expected) => {
    const { ecosystem, name } = packageOf({ package: given })
    expect(`${ecosystem} ${name}`).toBe(expected)
  })

  it("says which it leaves out, but for those that are only commits", () =>
    expect(
      read({
        affected: [
          { package: { ecosystem: "Debian:12", name: "a" } },
          { package: { ecosystem: "npm" } },
          { ranges: [{ type: "GIT", events: [{ introduced: "0" }] }], versions: ["v1"] },
        ],
      }),
    ).toMatchObject({
      record: { affected: [] },
      uncovered: ["Debian"],
      warnings: [expect.stringContaining("it needs an ecosystem and a name")],
    }))

  const semver = (...events) => ({ ranges: [{ type: "SEMVER", events }] })

  it.each([
    [semver({ introduced: "0" }, { fixed: "1.0.0" }), undefined],
    [semver({ introduced: 0, fixed: null }, { introduced: "", fixed: "2.0.0" }), "AFFECTED"],
    [semver({ introduced: "0", last_affected: "1.5.0" }), "AFFECTED"],
    [semver({ introduced: "0" }, { fixed: 1.1 }), "UNKNOWN"],
    [semver({ introduced: "0" }, { fixed: "1.0.0" }, { introducd: "1.2.0" }), "UNKNOWN"],
    [semver({ introduced: "0" }, { fixed: "1.0.0" }, null), "UNKNOWN"],
    [{ versions: ["1.0.0"], ranges: [{ type: "DATES", events: [] }] }, "UNKNOWN"],
    [{ versions: ["1.0.0"], ranges: "<2" }, "UNKNOWN"],
    [{ versions: ["1.0.0", 1.5] }, "UNKNOWN"],
    [{ versions: "1.0.0, 1.5.0" }, "UNKNOWN"],
    [{ ranges: [{ type: "GIT", events: [{ introduced: "0" }] }] }, "UNKNOWN"],
    [{ versions: ["1.0.0"], ranges: [{ type: "GIT", events: [{ introduced: "0" }] }] }, undefined],
  ])("by %j, version 1.5.0 is %s", (fields, verdict) =>
    expect(assessorOf(packageOf(fields))("1.5.0")?.verdict).toBe(verdict),
  )
})

describe("severity", () => {
  const V2 = "AV:N/AC:L/Au:N/C:C/I:C/A:C"
  const V3 = "CVSS:3.0/AV:N/AC:L/PR:N/UI:R/S:C/C:L/I:L/A:N"
  const V4 = "CVSS:4.0/AV:L/AC:L/AT:P/PR:L/UI:N/VC:H/VI:H/VA:H/SC:N/SI:N/SA:N"
  const vectors = (...scores) => ({ severity: scores.map((score) => ({ score })) })

  it.each([
    [[V2], 10, "HIGH"],
    [["(AV:N/AC:M/Au:N/C:N/I:P/A:N/E:U)"], 4.3, "MODERATE"],
    [[V3], 6.1, "MODERATE"],
    [["CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H/E:U/RL:O/MAV:P"], 9.8, "CRITICAL"],
    [["CVSS:3.1/AV:N/AC:H/PR:N/UI:N/S:U/C:L/I:N/A:N"], 3.7, "LOW"],
    [["CVSS:4.0/AV:N/AC:L/AT:N/PR:N/UI:N/VC:H/VI:H/VA:H/SC:N/SI:N/SA:N/E:U"], 9.3, "CRITICAL"],
    [["CVSS:4.0/AV:N/AC:L/AT:N/PR:N/UI:N/VC:N/VI:N/VA:L/SC:N/SI:N/SA:N/E:X/CR:X"], 6.9, "MODERATE"],
    [[V2, V4, V3], 7.3, "HIGH"],
    [["CVSS:4.0/AV:N", V3], 6.1, "MODERATE"],
    [[V3.replace("AV:N", "AV:Q")], null, "MODERATE"],
    [[], null, "MODERATE"],
  ])("%j and a rating of medium give %s, %s", (scores, score, severity) =>
    expect(
      recordOf({ ...vectors(...scores), database_specific: { severity: "medium" } }),
    ).toMatchObject({ score, severity }),
  )

  it.each([vectors(V3), { database_specific: { cvss: V3 } }])(
    "takes a package's vector (case %#)",
    (fields) => expect(recordOf({ affected: [{ package: LEFT_PAD, ...fields }] }).score).toBe(6.1),
  )

  it.each([
    { id: "MAL-0000-1" },
    { aliases: ["MAL-0000-1"] },
    { database_specific: { cwe_ids: ["CWE-506"] } },
    { affected: [{ database_specific: { cwes: [{ cweId: "CWE-506" }] } }] },
    { affected: [{ database_specific: { categories: ["malicious"] } }] },
  ])("%j is malware", (fields) => expect(recordOf(fields).isMalware).toBe(true))
})

it.each([
  ["unmaintained", true],
  [null, false],
])("takes RustSec's informational of %s as %s", (informational, expected) => {
  const affected = [
    { package: { ecosystem: "crates.io", name: "a" }, database_specific: { informational } },
  ]
  expect(read({ affected }).record.isInformational).toBe(expected)
})
