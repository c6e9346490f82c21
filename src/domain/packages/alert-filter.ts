import { Result } from "effect"
import { distinctOrUnset, type FilterLimits, parseKeys } from "../shared/filters.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import { parseId } from "../shared/numbers.ts"
import {
  asField,
  type Optional,
  parseAll,
  type Parsed,
  parseOptional,
  within,
} from "../shared/parsed.ts"
import { parseAdvisoryKey, parseCoveredPackage, type Verdict } from "./finding-filter.ts"
import type { PackageFilter, PackageFilterInput } from "./package-filter.ts"
import type { Severity } from "./severity.ts"

export type AlertState = "OPEN" | "DISMISSED" | "CLOSED"

export type AdvisoryKind = "VULNERABILITY" | "MALWARE" | "INFORMATIONAL"

/** A package that both kinds of code need is `RUNTIME`. */
export type DependencyScope = "RUNTIME" | "DEVELOPMENT"

export interface AlertFilterInput {
  readonly states?: Optional<readonly AlertState[]>
  readonly advisory?: Optional<string>
  readonly package?: Optional<PackageFilterInput>
  readonly repoId?: Optional<bigint>
  readonly teams?: Optional<readonly string[]>
  readonly hasTeam?: Optional<boolean>
  readonly severities?: Optional<readonly Severity[]>
  readonly kinds?: Optional<readonly AdvisoryKind[]>
  readonly verdict?: Optional<Verdict>
  readonly scope?: Optional<DependencyScope>
  readonly hasFix?: Optional<boolean>
  readonly isArchived?: Optional<boolean>
  readonly openedSince?: Optional<string>
  readonly closedSince?: Optional<string>
}

/** Every field that is defined must hold. Text is case-folded, and no list is empty. */
export interface AlertFilter {
  readonly states?: readonly AlertState[] | undefined
  readonly advisory?: string | undefined
  readonly package?: PackageFilter | undefined
  readonly repoId?: bigint | undefined
  /** Ids, so that a subscription outlives a team's change of slug. */
  readonly teamIds?: readonly bigint[] | undefined
  readonly hasTeam?: boolean | undefined
  readonly severities?: readonly Severity[] | undefined
  readonly kinds?: readonly AdvisoryKind[] | undefined
  readonly verdict?: Verdict | undefined
  /** A scope that is not known counts as `RUNTIME`. */
  readonly scope?: DependencyScope | undefined
  readonly hasFix?: boolean | undefined
  readonly isArchived?: boolean | undefined
  readonly openedSince?: Instant | undefined
  readonly closedSince?: Instant | undefined
}

/** A filter whose teams have yet to be looked up by their slugs. */
export type ParsedAlertFilter = Omit<AlertFilter, "teamIds"> & {
  readonly teams: readonly string[] | undefined
}

export const parseAlertFilter = (
  input: AlertFilterInput,
  { listLength }: FilterLimits,
): Parsed<ParsedAlertFilter> =>
  parseAll({
    states: Result.succeed(distinctOrUnset(input.states)),
    advisory: parseAdvisoryKey(input.advisory),
    package: parseOptional(input.package, (raw) => within("package", parseCoveredPackage(raw))),
    repoId: parseOptional(input.repoId, (raw) => asField("repoId", parseId("GitHub repo", raw))),
    teams: parseKeys("teams", input.teams, listLength),
    hasTeam: Result.succeed(input.hasTeam ?? undefined),
    severities: Result.succeed(distinctOrUnset(input.severities)),
    kinds: Result.succeed(distinctOrUnset(input.kinds)),
    verdict: Result.succeed(input.verdict ?? undefined),
    scope: Result.succeed(input.scope ?? undefined),
    hasFix: Result.succeed(input.hasFix ?? undefined),
    isArchived: Result.succeed(input.isArchived ?? undefined),
    openedSince: parseOptional(input.openedSince, (raw) => parseInstant("openedSince", raw)),
    closedSince: parseOptional(input.closedSince, (raw) => parseInstant("closedSince", raw)),
  })

/** A list has only the open alerts, unless its filter asks for others. */
export const openByDefault = (filter: AlertFilter): AlertFilter =>
  filter.states || filter.closedSince ? filter : { ...filter, states: ["OPEN"] }
