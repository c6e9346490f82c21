import { describe, expect, it } from "@effect/vitest"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { installedVersion, versionOrderOf } from "./orders.ts"

const readInstalledVersion = (ecosystem, text) => {
  const version = installedVersion(ecosystem, text)
  return version && versionOrderOf(ecosystem).parse(version)
}

/** Ascending. Versions joined by `=` are equal. */
const CHAINS = {
  npm: `0=0.0.0 0.4.0-2 0.4.0-11 0.4.0-RC 0.4.0-next 0.4.0-next.3 0.4.0-next.a 0.4=v0.4.0=0.4.0+b7 46
    9007199254740992.0.0 9007199254740993.0.0`,
  golang: `v0.0.0-20190101000000-ffffffffffff 0.0.0-20210101000000-0123456789ab v0.3.0 1.21.0-0
    go1.21beta1 go1.21rc2=1.21.0-rc.2 go1.21=go1.21.0=1.21.0 v3.1.0+incompatible=3.1.0`,
  pub: "0.7.0-dev 0.7.0-dev+2 0.7.0-dev.1 0.7.0 0.7.0+2 0.7.0+10 0.7.0+10.1 0.7.0+hotfix 0.7.1",
  nuget: "3.1-Preview.2=3.1.0-preview.2 3.1.0-preview.10 3.1=3.01.0.0=3.1.0+sha 3.1.0.4-rc 3.1.0.4",
  maven: `r09 0.1 7.0.alpha 7-a2=7.0.0.Alpha2 7-b1 7.0.M3 7.0.0.CR1=7-rc-1 7-rc2-SNAPSHOT 7-rc2
    7-SNAPSHOT 7=7.0.0.RELEASE=7.0.Final=7-ga 7.0.SP1 7-a 7-android 7-jre=7.0.jre 7.0_fix 7-2 7-10
    7.0.0.1 7.0.86.Final 7.0.100.Final 7.9007199254740992 7.9007199254740993`,
  pypi: `2013d-dev 2013d 2013g 2014e 0 4.2.dev3 4.2a1.dev1 4.2a1=4.2-ALPHA.1 4.2a1.post1 4.2b=4.2b0
    4.2rc1=4.2c1=4.2pre1 4.2=v4.2.0 4.2+cpu 4.2+cpu.1 4.2+3 4.2.post1.dev1 4.2.post1=4.2-1=4.2r1
    4.2.0.1 2024.1 1!0.1`,
  gem: "6.1.B 6.1.beta2=6.1.0.beta.2 6.1.beta10 6.1-1=6.1.pre.1 6.1.rc.a 6.1.rc 6.1=6.1.0.0 6.1.7.3 6.1.7.10",
  composer: `dev-main 0.1 2.4-dev 2.4-a1=2.4.0-ALPHA1 2.4-beta 2.4-beta2 2.4-RC1 2.4=v2.4.0=2.4.0-stable
    2.4.0+3 2.4.0-p1=2.4-patch1 2.4.0-p10 2.4.0.1`,
}

describe.each(Object.entries(CHAINS))("the order of %s", (ecosystem, chain) => {
  const { parse, compare } = versionOrderOf(ecosystem)

  it("ranks every pair of the examples", () => {
    const ranked = chain
      .split(/\s+/)
      .flatMap((equals, rank) => equals.split("=").map((text) => ({ text, rank })))
    for (const left of ranked) {
      for (const right of ranked) {
        expect(compare(parse(left.text), parse(right.text)), `${left.text}, ${right.text}`).toBe(
          Math.sign(left.rank - right.rank),
        )
      }
    }
  })

  it("is total", () => {
    const separator = fc.constantFrom(".", ".", "-", "-", "+", "")
    const part = fc.constantFrom(..."0 0 1 10 a alpha rc dev final sp p post foo".split(" "))
    const version = fc
      .array(fc.tuple(separator, part), { maxLength: 4 })
      .map((parts) => parse(`1${parts.flat().join("")}`))
      .filter((parsed) => parsed !== undefined)
    forAll(fc.array(version, { minLength: 5, maxLength: 5 }), (versions) => {
      const holds = (a, b, c) =>
        compare(a, a) === 0 &&
        compare(a, b) === -compare(b, a) &&
        (compare(a, b) > 0 || compare(b, c) > 0 || compare(a, c) <= 0)
      expect(
        versions.every((a) => versions.every((b) => versions.every((c) => holds(a, b, c)))),
      ).toBe(true)
    })
  })
})

describe("readInstalledVersion", () => {
  it.each([
    null,
    "",
    "^1.2.3",
    "~1.2",
    ">= 1.0,< 2",
    "~> 3.1",
    "2.*.*",
    "2.x",
    "1.+",
    "[1.0,2.0)",
    "1 || 2",
    "${log4j2.version}",
    "LATEST",
    "latest.release",
    "dev-main",
    "1.x-dev",
    "8f4b7f8",
    "12".repeat(20),
    "8f4b7f84864484a7bf31766abe9204da3cbe65b3",
  ])("reads %s in no ecosystem", (text) => {
    for (const ecosystem of [...Object.keys(CHAINS), "githubactions", "generic"]) {
      expect(readInstalledVersion(ecosystem, text), ecosystem).toBeUndefined()
    }
  })

  it.each([
    ["githubactions", "v4"],
    ["githubactions", "v4.1"],
    ["composer", "2.0-dev"],
    ["composer", "dev-release-2"],
    ["nuget", "1.2.3.4.5"],
    ["generic", "1.2.3.4"],
  ])("does not read %s's %s", (ecosystem, text) =>
    expect(readInstalledVersion(ecosystem, text)).toBeUndefined(),
  )

  it.each([
    ["githubactions", "v4.1.0", "4.1.0"],
    ["maven", "20040616", "20040616"],
    ["golang", "go1.21.0", "1.21.0"],
    ["pypi", "2.1.0+cpu", "2.1.0"],
    ["gem", "1.15.4-x86_64-linux", "1.15.4"],
    ["generic", "2.9", "2.9.0"],
  ])("reads %s's %s as %s", (ecosystem, text, expected) => {
    const { parse, compare } = versionOrderOf(ecosystem)
    expect(compare(readInstalledVersion(ecosystem, text), parse(expected))).toBe(0)
  })
})
