import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { affected, aRecord } from "../../../test/support/advisories/records.ts"
import { dependency } from "../../../test/support/dependencies/snapshots.ts"
import { forAll } from "../../../test/support/properties.ts"
import { distinctVersionOf } from "../dependencies/stored-version.ts"
import { groupRecords } from "./advisory-grouping.ts"
import { headOf } from "./advisory-record.ts"
import { matchVersions } from "./matching.ts"

/** The matches of records, each with one package, with one dependency. */
const match = (records, used) => {
  const [group] = groupRecords(records.map(headOf))
  const packages = records.map(({ id, affected: [only] }) => ({ ...only, recordKey: id, group }))
  return matchVersions(packages, [{ ...distinctVersionOf(used), id: 1 }])
}

const judge = (affectedPackage, version) => {
  const used = { ...dependency(`${affectedPackage.ecosystem} x`), version }
  const record = aRecord("a", [], { affected: [affectedPackage] })
  const [{ verdict, fixedIn } = { verdict: "clean" }] = match([record], used)
  return fixedIn ? `fixed in ${fixedIn}` : verdict
}

it.each([
  ["npm >=1.0.0 <1.2.0", "1.0.0", "fixed in 1.2.0"],
  ["npm >=1.0.0 <1.2.0", "1.2.0-rc.1", "fixed in 1.2.0"],
  ["npm >=1.0.0 <1.2.0", "1.2.0", "clean"],
  ["npm >=1.0.0 <1.2.0", "1.0.0-rc.1", "clean"],
  ["npm >=0 <1.0.0", "0.0.0-alpha", "fixed in 1.0.0"],
  ["npm >=0 <=1.0.0", "1.0.0", "AFFECTED"],
  ["npm >=0 <=1.0.0", "1.0.1", "clean"],
  ["npm >=1.0.0 <=1.0.0", "1.0.0", "AFFECTED"],
  ["npm >=1.0.0 <1.0.0", "1.0.1", "clean"],
  ["npm >=2.0.0", "99.0.0", "AFFECTED"],
  ["npm <3.1.0 >=3.0.0 <2.1.0 >=0", "2.5.0", "clean"],
  ["npm <3.1.0 >=3.0.0 <2.1.0 >=0", "3.0.5", "fixed in 3.1.0"],
  ["npm >=2.0.0 <3.0.0 >=1.0.0 <2.0.0", "1.5.0", "fixed in 3.0.0"],
  ["npm >=1.0.0 >=2.0.0 <3.0.0", "4.0.0", "clean"],
  ["npm >=1.0.0 <3.0.0 >=2.0.0 <4.0.0", "1.5.0", "fixed in 4.0.0"],
  ["npm >=1.0.0 <2.0.0 >=2.0.0 <=2.0.0", "9.0.0", "clean"],
  ["npm >=1.0.0 <2.0.0 =2.0.0", "1.0.0", "AFFECTED"],
  ["npm <2.0.0 >=2.0.0 <3.0.0 >=1.0.0", "1.5.0", "fixed in 3.0.0"],
  ["maven >=2.0 <2.17.1", "v2.14.1", "fixed in 2.17.1"],
  ["maven >=0 <2.17.1", "v9.0", "clean"],
  ["gem >=0 <1.16.2", "1.16.2-x86_64-linux", "clean"],
  ["pypi >=0 <=2.1.0", "2.1.0+cpu", "AFFECTED"],
  ["npm >=0 |2.0.0", "2.0.0", "clean"],
  ["npm >=0 |2.0.0 |*", "3.0.0", "AFFECTED"],
  ["npm >=2.0.0 <3.0.0 =1.0.0", "1.0.0", "AFFECTED"],
  ["npm =1.0.0", "1.0.1", "clean"],
  ["pypi =1.0", "1.0.0", "AFFECTED"],
  ["golang >=0 <0.23.0", "v0.0.0-20200101000000-abcdefabcdef", "fixed in 0.23.0"],
  ["golang >=0 <0.23.0", "v0.23.0", "clean"],
  ["maven >=0 <4.1.86.Final", "4.1.100.Final", "clean"],
  ["maven >=1.0 <32.0.0-android", "32.0.0-jre", "clean"],
  ["gem >=6.1 <6.1.7.3", "6.1.7.2", "fixed in 6.1.7.3"],
  // What cannot be told is neither dropped nor called sure.
  ["npm >=0", null, "UNKNOWN"],
  ["npm >=0 <2.1.0", "^2.0.0", "UNKNOWN"],
  ["maven >=0 <1.0", "${log.version}", "UNKNOWN"],
  ["githubactions >=0 <4.1.3", "4", "UNKNOWN"],
  ["npm >=0 <soon", "1.0.0", "UNKNOWN"],
  ["npm >=0 <soon =1.0.0", "1.0.0", "AFFECTED"],
  ["npm <2.0.0", "1.0.0", "UNKNOWN"],
  ["npm >=2.0.0 <1.5.0", "9.0.0", "UNKNOWN"],
  ["pypi >=1.26.0 <1.26.18", "1.26.5-acme1", "UNKNOWN"],
  ["pypi >=0 <1.0", "9.0-acme1", "UNKNOWN"],
  ["pypi >=0 <2.0.0-final", "1.5", "UNKNOWN"],
  ["pypi =1.26.5", "1.26.5-acme1", "UNKNOWN"],
  ["maven >=2.0 <2.17.1", "log4j2.version", "UNKNOWN"],
  ["golang >=0 <0.23.0", "v0.0.0-00010101000000-000000000000", "UNKNOWN"],
  ["composer >=2.0.0 <2.5.0", "1.0.0+no-version-set", "UNKNOWN"],
  ["npm", "1.0.0", "UNKNOWN"],
  ["npm =all", "1.0.0", "UNKNOWN"],
])("%s for %s is %s", (text, version, expected) =>
  expect(judge(affected(text.replace(/^\w+/, "$& x")), version)).toBe(expected),
)

it("reads a SEMVER range as semver where it can, whatever the ecosystem", () => {
  const range = affected("maven x >=0 <2.0.0", "SEMVER")
  expect(["2.0.0-next", "1.9.Final"].map((version) => judge(range, version))).toEqual([
    "fixed in 2.0.0",
    "fixed in 2.0.0",
  ])
})

it("names the fix that ends every range which holds the version", () => {
  const ranges = ["<1.9.0", "<1.10.0", "<=1.2.0"].flatMap(
    (end) => affected(`npm x >=0 ${end}`).ranges,
  )
  expect(judge({ ...affected("npm x"), ranges }, "1.0.0")).toBe("fixed in 1.10.0")
})

it("holds a version exactly if it lies in one of the intervals, in whatever order the events come", () => {
  const cases = fc
    .uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 7 })
    .chain((numbers) => {
      const bounds = numbers.sort((left, right) => left - right)
      const terms = bounds.map((bound, index) => `${index % 2 ? "<" : ">="}${bound}.0.0`)
      return fc.tuple(
        fc.constant(bounds),
        fc.shuffledSubarray(terms, { minLength: terms.length }),
        fc.nat(31),
      )
    })
  forAll(cases, ([bounds, terms, major]) => {
    const passed = bounds.filter((bound) => bound <= major).length
    const inside = bounds[passed] ? `fixed in ${bounds[passed]}.0.0` : "AFFECTED"
    expect(judge(affected(`npm x ${terms.join(" ")}`), `${major}.0.0`)).toBe(
      passed % 2 ? inside : "clean",
    )
  })
})

it.each([
  ["npm Trellis", "npm Trellis 1.0.0", 1],
  ["npm Trellis", "npm trellis 1.0.0", 0],
  ["npm dibber", "npm DIBBER 1.0.0", 0],
  ["nuget Acme.Compost", "nuget acme.compost 1.0.0", 1],
])("a record of %s matches %s %i times", (advised, used, count) =>
  expect(match([aRecord("a", [`${advised} >=0`])], dependency(used))).toHaveLength(count),
)

it("matches no package that is not the registry's", () => {
  const own = { ...dependency("npm x 1.0.0"), isFromRegistry: false }
  expect(match([aRecord("a", ["npm x >=0"])], own)).toEqual([])
})

it("takes its id and severity only from the records that cover the version", () => {
  const records = [
    aRecord("a", ["npm x >=0 <1.0.0"], { aliases: ["same"], severity: "CRITICAL" }),
    aRecord("b", ["npm x >=0 <2.0.0"], { aliases: ["same"], severity: "LOW" }),
  ]
  expect(
    ["0.5.0", "1.5.0"].flatMap((version) => match(records, dependency(`npm x ${version}`))),
  ).toMatchObject([
    {
      groupKey: "a",
      recordKeys: ["a", "b"],
      advisoryId: "a",
      severity: "CRITICAL",
      fixedIn: "2.0.0",
    },
    { groupKey: "a", recordKeys: ["b"], advisoryId: "b", severity: "LOW", fixedIn: "2.0.0" },
  ])
})
