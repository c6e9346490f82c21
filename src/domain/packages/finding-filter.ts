import { Result } from "effect"
import { parseId } from "../shared/numbers.ts"
import {
  asField,
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  parseOptional,
  within,
} from "../shared/parsed.ts"
import { parseKey } from "../shared/text.ts"
import { OSV_ECOSYSTEMS } from "./covered-ecosystems.ts"
import {
  type PackageFilter,
  type PackageFilterInput,
  parsePackageFilter,
} from "./package-filter.ts"
import type { Severity } from "./severity.ts"

/** `UNKNOWN` where a version or a range is missing or cannot be read, so that the flaw may be there. */
export type Verdict = "AFFECTED" | "UNKNOWN"

export const MAX_ADVISORY_ID_LENGTH = 255

const MAX_SLUG_LENGTH = 255

export interface FindingFilterInput {
  readonly advisory?: Optional<string>
  readonly package?: Optional<PackageFilterInput>
  readonly repoId?: Optional<bigint>
  readonly team?: Optional<string>
  readonly minSeverity?: Optional<Severity>
  readonly verdict?: Optional<Verdict>
}

/** Every field that is defined must hold. Text is case-folded. */
export interface FindingFilter {
  readonly advisory?: string | undefined
  readonly package?: PackageFilter | undefined
  readonly repoId?: bigint | undefined
  readonly team?: string | undefined
  readonly minSeverity?: Severity | undefined
  readonly verdict?: Verdict | undefined
}

export const parseFindingFilter = (input: Optional<FindingFilterInput>): Parsed<FindingFilter> =>
  parseAll({
    advisory: parseAdvisoryKey(input?.advisory),
    package: parseOptional(input?.package, (raw) => within("package", parseCoveredPackage(raw))),
    repoId: parseOptional(input?.repoId, (raw) => asField("repoId", parseId("GitHub repo", raw))),
    team: parseKey("team", input?.team, MAX_SLUG_LENGTH),
    minSeverity: Result.succeed(input?.minSeverity ?? undefined),
    verdict: Result.succeed(input?.verdict ?? undefined),
  })

/** Any id of an advisory, case-folded. Blank text sets nothing. */
export const parseAdvisoryKey = (raw: Optional<string>): Parsed<string | undefined> =>
  parseKey("advisory", raw?.trim(), MAX_ADVISORY_ID_LENGTH)

/** An empty answer for an ecosystem that is not matched would pass for a clean one. */
export const parseCoveredPackage = (input: PackageFilterInput): Parsed<PackageFilter> =>
  Result.flatMap(parsePackageFilter(input), (filter) =>
    filter.ecosystem === undefined || OSV_ECOSYSTEMS.has(filter.ecosystem)
      ? Result.succeed(filter)
      : invalid(
          "ecosystem",
          `must be one that advisories cover: ${[...OSV_ECOSYSTEMS.keys()].join(", ")}`,
        ),
  )
