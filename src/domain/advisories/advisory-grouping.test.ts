import { describe, expect, it } from "@effect/vitest"
import { aRecord } from "../../../test/support/advisories/records.ts"
import { day } from "../../../test/support/catalog/repos.ts"
import { groupRecords, newerRecords } from "./advisory-grouping.ts"
import { headOf } from "./advisory-record.ts"
import { advisoryOf, narrowAdvisory, recordsFoundBy } from "./advisory.ts"

const record = (id, overrides) => aRecord(id, [], overrides)
const advisoriesOf = (records) => groupRecords(records.map(headOf)).map(advisoryOf)
const merged = (...overrides) =>
  advisoriesOf(
    overrides.map((each, index) => record(`TEST-${index}`, { aliases: ["SAME"], ...each })),
  )[0]

it("joins records through aliases in either direction, however indirectly and in any letter case", () => {
  const records = [
    record("TEST-c", { aliases: ["test-B"] }),
    record("TEST-lone"),
    record("TEST-a", { aliases: ["CVE-0000-0002", "CVE-0000-0001"] }),
    record("TEST-b", { aliases: ["CVE-0000-0001"] }),
    record("TEST-gone", { aliases: ["TEST-a", "TEST-lone"], isWithdrawn: true }),
  ]
  for (const order of [records, records.toReversed()]) {
    expect(
      advisoriesOf(order)
        .map(({ ids }) => ids)
        .sort(),
    ).toEqual([["CVE-0000-0001", "CVE-0000-0002", "TEST-a", "TEST-b", "TEST-c"], ["TEST-lone"]])
  }
})

it("without a CVE is named for its first record, and not for an alias", () =>
  expect(merged({}, {})).toMatchObject({
    id: "TEST-0",
    url: "https://osv.dev/vulnerability/TEST-0",
  }))

it.each([
  [[{ severity: "LOW" }, { severity: "HIGH" }], "HIGH", null],
  [[{ severity: "CRITICAL" }, { severity: "MODERATE", score: 5 }], "MODERATE", 5],
  [
    [
      { severity: "HIGH", score: 7 },
      { severity: "LOW", score: 2 },
    ],
    "HIGH",
    7,
  ],
  [[{ severity: "LOW", score: 2 }, { isMalware: true }], "CRITICAL", 2],
  [[{}], "UNRATED", null],
])("rates %j as %s", (records, severity, score) =>
  expect(merged(...records)).toMatchObject({ severity, score }),
)

it("takes each detail from a record that has it, and the earliest date", () =>
  expect(
    merged(
      { publishedAt: day(2) },
      { summary: "Bad", publishedAt: day(1) },
      { url: "https://example.com/" },
    ),
  ).toMatchObject({
    summary: "Bad",
    publishedAt: day(1),
    url: "https://example.com/",
  }))

it("replaces a record only with a newer one, also within a batch", () => {
  const given = [
    ["A", 2],
    ["a", 3],
    ["B", 1],
    ["b", 3],
    ["B", 2],
  ].map(([id, number]) => record(id, { modified: day(number) }))
  expect(newerRecords(given, new Map([["a", { modified: day(2) }]]))).toEqual({
    records: [given[1], given[3]],
    outcomes: ["unchanged", "updated", "created", "updated", "unchanged"],
  })
})

it("replaces an incomplete record with one of the same date, and with no older one", () => {
  const stored = new Map([["a", { modified: day(2), isIncomplete: true }]])
  const given = [1, 2, 2].map((number) => record("a", { modified: day(number) }))
  expect(newerRecords(given, stored).outcomes).toEqual(["unchanged", "updated", "unchanged"])
})

it.each([
  [[{ isInformational: true }], "INFORMATIONAL"],
  [[{ isInformational: true }, {}], "VULNERABILITY"],
  [[{ isInformational: true }, { isMalware: true }], "MALWARE"],
])("%j is of the kind %s", (records, kind) => expect(merged(...records).kind).toBe(kind))

describe("a narrowed advisory", () => {
  const [group] = groupRecords(
    [
      aRecord("TEST-1", ["npm x"], { aliases: ["CVE-0000-1"], summary: "Harmless" }),
      aRecord("TEST-2", ["npm x"], { aliases: ["CVE-0000-1", "TEST-1", "OWN-2"], summary: "Bad" }),
      aRecord("CVE-0000-1", [], { severity: "HIGH", score: 7 }),
    ].map(headOf),
  )

  it("shows no record about other versions, but one that names no package", () =>
    expect(narrowAdvisory(group, ["test-2"])).toMatchObject({
      ids: ["CVE-0000-1", "OWN-2", "TEST-2"],
      summary: "Bad",
      score: 7,
      narrowedTo: ["test-2"],
    }))

  it.each([
    ["OTHER-1", { severity: "CRITICAL", score: 9.8 }],
    ["OWN-2", { severity: "UNRATED", score: null }],
  ])("without a rating takes that of another database only: %s", (id, rating) => {
    const unrated = aRecord("OWN-1", ["npm x"], { aliases: [id], severity: "UNRATED", score: null })
    const rated = aRecord(id, ["npm y"], { severity: "CRITICAL", score: 9.8 })
    const [joined] = groupRecords([unrated, rated].map(headOf))
    expect(narrowAdvisory(joined, ["own-1"])).toMatchObject({ ids: ["OWN-1"], ...rating })
  })

  it("is the whole one if all records cover", () =>
    expect(narrowAdvisory(group, ["test-1", "test-2"])).toEqual(advisoryOf(group)))

  it("is found by the ids that it shows", () =>
    expect(["test-1", "own-2", "cve-0000-1"].map((id) => recordsFoundBy(group, id))).toEqual([
      ["test-1"],
      ["test-2"],
      ["test-1", "test-2"],
    ]))
})
