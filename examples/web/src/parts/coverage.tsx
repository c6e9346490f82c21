import { graphql } from "../generated/gql.ts"
import type { CoverageFragment } from "../generated/graphql.ts"
import { count } from "../words.ts"

graphql(`
  fragment Coverage on EcosystemCoverage {
    ecosystem
    coverage
    repoCount
  }
`)

const REASONS = { NO_RECORDS: "no advisories loaded", UNSUPPORTED: "not supported" }

/** Names the ecosystems that have no findings whatever their flaws. */
export function CoverageNote({ ecosystems }: { ecosystems: CoverageFragment[] }) {
  const gaps = ecosystems.flatMap(({ ecosystem, coverage, repoCount }) =>
    coverage === "COVERED"
      ? []
      : `${ecosystem} (${count(repoCount, "repo")}, ${REASONS[coverage]})`,
  )
  return gaps.length > 0 && <p role="note">Not checked in this catalog: {gaps.join(", ")}.</p>
}
