import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import semver from "semver"
import { affected } from "../../../test/support/advisories/records.ts"
import { forAll } from "../../../test/support/properties.ts"
import { assessorOf } from "./affected-versions.ts"

const judge = (text, version) =>
  assessorOf(affected(text.replace(/^\w+/, "$& x")))(version)?.verdict ?? "clean"

it.each([
  // A dependency's range, an advisory that just misses it, and one that just reaches it.
  ["githubactions", "5.*.*", ">=2.0.0 <5.0.0", ">=2.0.0 <5.0.1"],
  ["githubactions", "v4.1", ">=4.2.0", ">=4.1.9"],
  ["npm", "4", ">=0 <4.0.0", ">=4.1.0 <4.2.0"],
  ["npm", "^3.1.0", ">=0 <3.1.0", ">=0 <=3.1.0"],
  ["npm", "^ 0.2.1", "=0.3.0", "=0.2.9"],
  ["npm", "^1.0.0 || ^3.0.0", ">=2.0.0 <3.0.0", ">=2.0.0 <3.0.1"],
  ["npm", ">=4.0.0-0", ">=0 <3.9.0", ">=0 <4.0.0"],
  ["npm", "~> 3.1", ">=4.0.0", ">=3.9.0"],
  ["npm", ">=2.0.0", ">=0 |2.0.0", ">=0 |2.0.0 |*"],
  ["cargo", "1.2", ">=0 <1.2.0", "=1.9.0"],
  ["cargo", ">= 0.4.0,< 0.5.0", ">=0.5.0", ">=0.4.9"],
  ["pypi", ">= 2.0,< 3", ">=0 <2.0", ">=0 <2.0.1"],
  ["pypi", ">=1.4,!=1.5.*", ">=1.5.0 <1.5.9", ">=1.5.0 <1.6.1"],
  ["pypi", "~=1.4.2", ">=1.5", "=1.4.7"],
  ["pypi", ">1.4", ">=0 <=1.4", "=1.4.1"],
  ["gem", "~> 5.0", ">=6.0.0.beta1", ">=5.2.8.1"],
  ["composer", "~1.2|^3.0", ">=2.0 <2.9", "=1.9.0"],
  ["maven", "[1.0,2.0)", ">=2.0", ">=1.9.Final"],
  ["maven", "1.+", ">=2.0", "=1.0-rc1"],
  ["nuget", "6.0.*", ">=6.1.0", "=6.0.0.4"],
  ["pub", "^0.0.3", ">=0.1.0", "=0.0.9"],
])("%s's %s is clean for %s, and UNKNOWN for %s", (ecosystem, range, missing, reaching) => {
  expect(judge(`${ecosystem} ${missing}`, range)).toBe("clean")
  expect(judge(`${ecosystem} ${reaching}`, range)).toBe("UNKNOWN")
})

it.each([
  ["npm >=0 <1.0.0", "*"],
  ["npm >=0 <1.0.0", "latest"],
  ["npm >=0 <1.0.0", "npm:other@^2.0.0"],
  ["npm >=0 <1.0.0", ">=3 <2"],
  ["npm >=0 <1.0.0", "^2 ||"],
  ["npm >=0 <soon", "^2.0.0"],
  ["npm =1.0.0 =all", "^2.0.0"],
  ["npm", "^2.0.0"],
  ["githubactions >=0 <1.0.0", "1234567"],
  ["githubactions >=0 <1.0.0", "release/v2"],
  ["composer >=0 <1.0", "2.x-dev"],
  ["composer >=0 <1.0", "^2.0 || dev-main"],
  ["maven >=0 <1.0", "8f4b7f8"],
  ["maven >=0 <Hoxton.SR3", "[2.0,)"],
  ["golang >=1.0.0", "v0.0.0-00010101000000-000000000000"],
])("%s is in doubt for %s", (text, range) => expect(judge(text, range)).toBe("UNKNOWN"))

it("clears a range only if no version that npm would take for it is affected", () => {
  const digits = [0, 1, 2, 3]
  const versions = digits.flatMap((major) =>
    digits.flatMap((minor) =>
      digits.flatMap((patch) => ["-rc.1", ""].map((tag) => `${major}.${minor}.${patch}${tag}`)),
    ),
  )
  const version = fc.constantFrom(...versions)
  const bound = fc.oneof(
    version,
    fc
      .tuple(fc.array(fc.nat(3), { minLength: 1, maxLength: 2 }), fc.constantFrom("", ".x"))
      .map(([numbers, wildcard]) => numbers.join(".") + wildcard),
  )
  const joined = (part, separator) =>
    fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(separator))
  const term = fc.tuple(fc.constantFrom("", "=", "^", "~", "~>", "<", "<=", ">", ">="), bound)
  const alternative = fc.oneof(
    joined(
      term.map((parts) => parts.join("")),
      " ",
    ),
    fc.tuple(bound, bound).map((ends) => ends.join(" - ")),
  )
  const advisory = fc
    .tuple(version, version, fc.constantFrom("<", "<=", "|", "="))
    .map(([a, b, end]) => semver.sort([a, b]).join(` ${end}`))

  let cleared = 0
  forAll(fc.tuple(joined(alternative, " || "), advisory), ([range, text]) => {
    const assess = assessorOf(affected(`npm x >=${text}`))
    if (assess(range) !== undefined) return
    cleared++
    const allowed = new semver.Range(range)
    expect(versions.filter((each) => allowed.test(each) && assess(each))).toEqual([])
  })
  expect(cleared).toBeGreaterThan(10)
})
