import { expect, it } from "@effect/vitest"
import { assessorOf } from "../../../domain/advisories/affected-versions.ts"
import { packagesIn } from "./osv-packages.ts"

const VERSIONS = ["1.1.0", "1.2.3", "1.2.7", "1.2.9", "2.5.0"]
const OPEN = [{ introduced: "1.2.0" }]

const affectedOf = (events, lastKnown, versions = []) => {
  const { affected } = packagesIn([
    {
      package: { ecosystem: "PyPI", name: "sieve" },
      ranges: [{ type: "ECOSYSTEM", events }],
      versions,
      database_specific: { last_known_affected_version_range: lastKnown },
    },
  ])
  return VERSIONS.map((version) => [version, assessorOf(affected[0])(version)])
    .filter(([, assessment]) => assessment)
    .map(([version, { verdict, fixedIn }]) => {
      expect(verdict).toBe("AFFECTED")
      return fixedIn ? `${version}>${fixedIn}` : version
    })
    .join(" ")
}

it.each([
  ["< 1.2.7", OPEN, "1.2.3"],
  ["<= 1.2.7", OPEN, "1.2.3 1.2.7"],
  ["<1.2.7", [{ introduced: "0" }], "1.1.0 1.2.3"],
  ["<= 1.2.3", [{ introduced: "1.2.3" }], "1.2.3"],
  ["<= 1.2.3", [...OPEN, { fixed: "1.2.9" }], "1.2.3>1.2.9 1.2.7>1.2.9"],
  ["< 1.2.3", [...OPEN, { last_affected: "1.2.7" }], "1.2.3 1.2.7"],
])("reads the last known range %s with %j", (lastKnown, events, expected) =>
  expect(affectedOf(events, lastKnown)).toBe(expected),
)

it.each(["< 1.2.0", "<= 1.0", "< soon", "< *", "> 1.2.7", "", 7, null])(
  "leaves a range open at the last known range %j",
  (lastKnown) => expect(affectedOf(OPEN, lastKnown)).toBe("1.2.3 1.2.7 1.2.9 2.5.0"),
)

it("drops the versions that OSV lists past the last known range, and keeps earlier ones", () =>
  expect(affectedOf(OPEN, "< 1.2.7", VERSIONS)).toBe("1.1.0 1.2.3"))
