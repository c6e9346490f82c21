import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import semver from "semver"
import { forAll } from "../../../test/support/properties.ts"
import { acceptsPackage, parsePackageFilter } from "./package-filter.ts"

const accepts = (version: string, stored: string | null, ecosystem = "npm") =>
  parsePackageFilter({ name: "x", version }).success.acceptsVersion(stored, ecosystem)

it("compares versions as numbers, not as text", () => {
  const version = fc.tuple(fc.nat(12), fc.nat(12), fc.nat(12))
  const weight = ([major, minor, patch]) => major * 10_000 + minor * 100 + patch
  forAll(fc.tuple(version, version), ([bound, stored]) =>
    expect(accepts(`<${bound.join(".")}`, stored.join("."))).toBe(weight(stored) < weight(bound)),
  )
})

it.each([
  ["<2.17.1", "2.17.1-rc1", true],
  ["<2.17.1", "2.9", true],
  ["<2.17.1", "2.20", false],
  ["<2.17.1", "v3.0.0", false],
  ["<2.17.1", "4.1.Final", true],
  ["<2.17.1", "^3.0.0", true],
  ["<2.17.1", null, true],
  [">=1 <2 || 3.x", "3.4.5", true],
  ["2.17", "2.17.9", true],
  ["2.17.1", "v2.17.1", true],
  ["2.17.1", "2.17.10", false],
  ["2.17.1", null, false],
  ["4.1.Final", "4.1.Final", true],
  ["4.1.Final", "4.2.Final", false],
])("%s against %s is %s", (version, stored, expected) =>
  expect(accepts(version, stored)).toBe(expected),
)

it("gives npm's ranges npm's meaning", () => {
  const number = fc.nat(2)
  const prerelease = fc.constantFrom("", "", "-0", "-rc.1", "+build")
  const full = fc
    .tuple(number, number, number, prerelease)
    .map(([major, minor, patch, suffix]) => `${major}.${minor}.${patch}${suffix}`)
  const bound = fc.oneof(full, fc.constantFrom("0", "1", "0.0", "v1.1", "1.x", "0.1.*", "*"))
  const operator = fc.constantFrom("<", "<=", ">", ">= ", "=", "^", "~", "~>", "")
  const comparison = fc.tuple(operator, bound).map((parts) => parts.join(""))
  const alternative = fc.oneof(
    fc.array(comparison, { minLength: 1, maxLength: 2 }).map((all) => all.join(" ")),
    fc.tuple(bound, bound).map((ends) => ends.join(" - ")),
  )
  const range = fc.array(alternative, { minLength: 1, maxLength: 2 }).map((any) => any.join(" || "))
  forAll(fc.tuple(range, full), ([text, stored]) =>
    expect(accepts(text, stored)).toBe(semver.satisfies(stored, text, { includePrerelease: true })),
  )
})

it.each([
  // ecosystem, filter, matched, not matched
  ["maven", "<32.0.0", "31.1-jre 32.0.0-rc1 r09", "32.0.0-jre 32.0"],
  ["maven", "<4.1.86", "4.1.9.Final", "4.1.86.Final 4.1.100.Final"],
  ["maven", "<5.2.20.RELEASE", "5.2.19.RELEASE ${spring.version} LATEST", "5.2.20 5.3.1"],
  ["maven", "^3", "3.0-alpha-1 3.9.Final v3.1.0", "2.9 4.0.0.M1"],
  ["maven", "2.17", "2.17.0.RC1 2.17.3.1", "2.16.9 2.18-SNAPSHOT 2.170"],
  ["maven", "<=2.17", "2.17.0 2.17.1", "2.18"],
  ["maven", "<=2.17.0", "2.17", "2.17.1"],
  ["maven", ">=2.17", "2.17.0-rc.1 Hoxton.SR3", "2.16"],
  ["pypi", ">=2.17.0-0 <2.17.1-0", "2.17.0rc1 2.17.0", "2.17.1rc1 2.17.1"],
  ["npm", "2.17.X", "2.17.3", "2.18.0"],
  ["maven", "1.2 - 1.4", "1.2 1.4.9.Final", "1.1 1.5"],
  ["maven", "[1.0,2.0)", "1 1.9.9 2.0-rc1", "0.9 2.0"],
  ["maven", "(,1.0], [1.2], (1.4,)", "1.0 1.2.0 1.4.1", "1.0.1 1.2.1 1.4"],
  ["maven", "4.1.86", "4.1.86.Final", "4.1.86.CR1 ${v}"],
  ["maven", "${v}", "${v}", "1.0"],
  ["pypi", "3.x", "3.0a1 3.2.post1", "4.0.dev1 1!3.0"],
  ["pypi", ">=1.4, !=1.5.*, <2", "1.4 1.6rc1 0.1-old", "1.4rc1 1.5.2 2.0"],
  ["pypi", "~=1.4.2", "1.4.2 1.4.9", "1.4.1 1.5a1"],
  ["pypi", "==2.1", "2.1.0 2.1.0+cpu", "2.1.1 2.1.post1"],
  ["pypi", "2.1.0+cpu", "2.1+CPU", "2.1.0 2.1.0+cu118"],
  ["pypi", "<5.2.20.RELEASE", "1.0 9.0", ""],
  ["gem", ">=6.1 <6.1.7.3", "6.1.0 6.1.7.2", "6.1.0.rc1 6.1.7.3 6.1.7.3-java 6.1.7.10"],
  ["gem", "~> 3.1", "3.1 3.9.1", "3.0.9 4.0.0.beta"],
  ["hex", "~> 3.1", "3.9.1", "4.0.0"],
  ["composer", "~1.2 | ^3.0", "v1.9.0 3.1.0-p1 dev-main 2.x-dev", "1.1.0 2.0.0"],
  ["nuget", "(4.0, 4.0.0.2]", "4.0.0.1 4.0.0.2-RC", "4.0.0 4.0.0.3"],
  ["pub", "<1.2.3+4", "1.2.3 1.2.3+3", "1.2.3+4 1.2.3+10"],
  ["golang", "<1.21.5", "go1.21.4 go1.21rc2 v0.0.0-20200101000000-0123456789ab", "go1.22"],
  ["cargo", ">1.2, <=1.4", "1.3.0 1.4.9", "1.2.9 1.5.0"],
  ["npm", "(1.2,1.4]", "1.2.1 1.4.0", "1.2.0 1.4.1"],
  ["npm", "<5.2.20.RELEASE", "1.0.0 9.0.0", ""],
  ["deb", "<2", "1.0.0 3:1.2-4 3.0.0.1", "3.0.0"],
  ["deb", "3:1.2-4", "3:1.2-4", "1.2-4"],
])("in %s, %s matches %s, and not %s", (ecosystem, version, matched, others) => {
  const stored = `${matched} ${others}`.trim().split(" ")
  expect(stored.filter((each) => accepts(version, each, ecosystem)).join(" ")).toBe(matched)
})

it.each([
  "<<1",
  "< banana",
  "1.0 banana",
  "banana!",
  "...",
  "2..1",
  "≤2.17",
  "2.+",
  ">=",
  ">=1,",
  "[1.0,2.0",
  "(1.0)",
  "[1,2,3]",
])("refuses %s", (version) =>
  expect(parsePackageFilter({ name: "x", version }).failure.field).toBe("version"),
)

it("refuses a bound that the named ecosystem cannot read", () => {
  const input = { name: "x", version: " <5.2.20.RELEASE " }
  expect(parsePackageFilter({ ...input, ecosystem: "npm" }).failure.field).toBe("version")
  expect(parsePackageFilter({ ...input, ecosystem: "Maven" }).success.version).toBe(
    "<5.2.20.RELEASE",
  )
})

it("answers quickly for the longest repetitive texts", () => {
  const started = performance.now()
  for (const unit of [
    "1",
    "1.",
    "1-",
    "a1",
    "-",
    "1 ",
    " ",
    "1||",
    ".x",
    "[1],",
    "~",
    "1,",
    "v=",
  ]) {
    for (const [start, end] of [
      ["", ""],
      ["<1", "!"],
      ["1", "@"],
      ["[1", ")"],
    ]) {
      const text = start + unit.repeat(250).slice(0, 250) + end
      const test = parsePackageFilter({ name: "x", version: text }).success?.acceptsVersion
      for (const ecosystem of ["npm", "golang", "maven", "pypi", "gem", "composer"]) {
        test?.(text, ecosystem)
        accepts("<1", text, ecosystem)
      }
    }
  }
  expect(performance.now() - started).toBeLessThan(3000)
})

it.each([
  [{ name: "ZOPE.event" }, "npm", true],
  [{ name: "zope-event" }, "npm", false],
  [{ name: "zope-event" }, "pypi", true],
  [{ name: "zope.event", ecosystem: "PyPI" }, "pypi", true],
  [{ name: "zope.event", ecosystem: "pypi" }, "npm", false],
  [{ name: "zope.event", version: "<5" }, "pypi", false],
  [{ name: "zope.event", version: "5.0.0" }, "pypi", true],
  [{ name: "zope.event", exactVersion: "5.0.0" }, "pypi", false],
  [{ name: "zope.event", exactVersion: "5.0" }, "pypi", true],
])("%j against Zope.Event 5.0 of %s is %s", (input, ecosystem, expected) => {
  const stored = { ecosystem, name: "Zope.Event", version: "5.0" }
  expect(acceptsPackage(parsePackageFilter(input).success, stored)).toBe(expected)
})
