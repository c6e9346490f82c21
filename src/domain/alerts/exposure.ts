import { Context, type Effect, Result } from "effect"
import type { RepoSelection, RepoWith } from "../catalog/repo.ts"
import type { PackageRef } from "../dependencies/snapshot.ts"
import { parseAdvisoryKey } from "../packages/finding-filter.ts"
import {
  type PackageFilter,
  type PackageFilterInput,
  parsePackageFilter,
} from "../packages/package-filter.ts"
import type { FetchFailed } from "../shared/errors.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import {
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  parseOptional,
  within,
} from "../shared/parsed.ts"

/** One unbroken time in which a repo had one version of a package. */
export interface Exposure {
  readonly repo: RepoWith
  readonly ecosystem: string
  readonly package: PackageRef
  readonly since: Instant
  /** Null while it lasts. It also ends when the repo is gone. */
  readonly until: Instant | null
}

export type ExposurePage = Page<Exposure>

export interface ExposureFilterInput {
  readonly package?: Optional<PackageFilterInput>
  readonly advisory?: Optional<string>
  readonly since?: Optional<string>
  readonly until?: Optional<string>
}

/** Every field that is defined must hold, and one of the first two is. */
export interface ExposureFilter {
  readonly package: PackageFilter | undefined
  readonly advisory: string | undefined
  /** An exposure counts if any moment of it lies between these two. */
  readonly since: Instant | undefined
  readonly until: Instant | undefined
}

export const parseExposureFilter = (input: ExposureFilterInput): Parsed<ExposureFilter> =>
  Result.flatMap(
    parseAll({
      package: parseOptional(input.package, (raw) => within("package", parsePackageFilter(raw))),
      advisory: parseAdvisoryKey(input.advisory),
      since: parseOptional(input.since, (raw) => parseInstant("since", raw)),
      until: parseOptional(input.until, (raw) => parseInstant("until", raw)),
    }),
    (filter) => {
      if (!filter.package && !filter.advisory)
        return invalid("package", "or advisory must be given")
      if (filter.package?.isDirect !== undefined) {
        return invalid("package.isDirect", "must be left out, since the history does not keep it")
      }
      const isBackwards = filter.since && filter.until && filter.until < filter.since
      return isBackwards ? invalid("until", "must not be before since") : Result.succeed(filter)
    },
  )

export class ExposureRepository extends Context.Service<
  ExposureRepository,
  {
    /** Sorted by repo name, then the earliest first, then by package and version. */
    list(
      filter: ExposureFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<ExposurePage, FetchFailed>

    /** Whether any repo has or has had a package of this ecosystem. */
    hasEcosystem(ecosystem: string): Effect.Effect<boolean, FetchFailed>
  }
>()("ExposureRepository") {}
