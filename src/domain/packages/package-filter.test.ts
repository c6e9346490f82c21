import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { matchesPackageFilter, parsePackageFilter } from "./package-filter.ts"

const accepts = (version: string, stored: string | null) =>
  parsePackageFilter({ name: "x", version }).success.acceptsVersion(stored)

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

it.each(["<<1", "[1.0,2.0)", "< banana"])("refuses the range %s", (version) =>
  expect(parsePackageFilter({ name: "x", version }).failure.field).toBe("version"),
)

it.each([
  [{ name: "ZOPE.event" }, "npm", true],
  [{ name: "zope-event" }, "npm", false],
  [{ name: "zope-event" }, "pypi", true],
  [{ name: "zope.event", ecosystem: "PyPI" }, "pypi", true],
  [{ name: "zope.event", ecosystem: "pypi" }, "npm", false],
  [{ name: "zope.event", version: "<5" }, "pypi", false],
])("%j against Zope.Event 5.0 of %s is %s", (input, ecosystem, expected) => {
  const stored = { ecosystem, name: "Zope.Event", version: "5.0" }
  expect(matchesPackageFilter(stored, parsePackageFilter(input).success)).toBe(expected)
})
