import { Result } from "effect"
import type { AlertFilter, AlertFilterInput } from "../packages/alert-filter.ts"
import {
  type FindingFilter,
  type FindingFilterInput,
  parseFindingFilter,
} from "../packages/finding-filter.ts"
import {
  type PackageFilter,
  type PackageFilterInput,
  parsePackageFilter,
} from "../packages/package-filter.ts"
import {
  distinctOrUnset,
  type FilterLimits,
  MAX_KEY_LENGTH,
  parseKeys,
  parseWords,
} from "../shared/filters.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import { parseCount } from "../shared/numbers.ts"
import { type Optional, parseAll, type Parsed, parseOptional, within } from "../shared/parsed.ts"
import type { ServiceState } from "../shared/service-state.ts"
import { foldCase, parseKey } from "../shared/text.ts"
import type { Repo } from "./repo.ts"

export interface RepoFilterInput {
  readonly search?: Optional<string>
  readonly owners?: Optional<readonly string[]>
  readonly languages?: Optional<readonly string[]>
  readonly licenses?: Optional<readonly string[]>
  readonly topics?: Optional<readonly string[]>
  readonly minStars?: Optional<number>
  readonly maxStars?: Optional<number>
  readonly pushedAfter?: Optional<string>
  readonly pushedBefore?: Optional<string>
  readonly notPushedSince?: Optional<string>
  readonly isPrivate?: Optional<boolean>
  readonly isArchived?: Optional<boolean>
  readonly isFork?: Optional<boolean>
  readonly includeGone?: Optional<boolean>
  readonly team?: Optional<string>
  readonly teams?: Optional<readonly string[]>
  readonly hasTeam?: Optional<boolean>
  readonly healthStates?: Optional<readonly ServiceState[]>
  readonly hasSnapshot?: Optional<boolean>
  readonly dependsOn?: Optional<PackageFilterInput>
  readonly hasFinding?: Optional<FindingFilterInput>
  readonly hasAlert?: Optional<AlertFilterInput>
  readonly hasBlindSpot?: Optional<boolean>
}

/** Every field that is defined must hold. Text is case-folded, and no list is empty. */
export interface RepoFilter {
  /** Each must occur in the repo's `searchableText`. */
  readonly words?: readonly string[] | undefined
  readonly owners?: readonly string[] | undefined
  readonly languages?: readonly string[] | undefined
  readonly licenses?: readonly string[] | undefined
  readonly topics?: readonly string[] | undefined
  readonly minStars?: number | undefined
  readonly maxStars?: number | undefined
  readonly pushedAfter?: Instant | undefined
  readonly pushedBefore?: Instant | undefined
  readonly notPushedSince?: Instant | undefined
  readonly isPrivate?: boolean | undefined
  readonly isArchived?: boolean | undefined
  readonly isFork?: boolean | undefined
  readonly includeGone?: true | undefined
  readonly team?: string | undefined
  readonly teams?: readonly string[] | undefined
  readonly hasTeam?: boolean | undefined
  readonly healthStates?: readonly ServiceState[] | undefined
  readonly hasSnapshot?: boolean | undefined
  readonly dependsOn?: PackageFilter | undefined
  readonly hasFinding?: FindingFilter | undefined
  readonly hasAlert?: AlertFilter | undefined
  readonly hasBlindSpot?: boolean | undefined
  /** Set for a caller who may not see private repos, whatever `isPrivate` asks for. */
  readonly hidesPrivate?: true | undefined
}

/** Leaves out `hasAlert`, whose teams and repo the use case has to look up. */
export const parseRepoFilter = (
  input: Optional<RepoFilterInput>,
  { searchLength, listLength }: FilterLimits,
): Parsed<RepoFilter> =>
  input
    ? within(
        "filter",
        parseAll({
          words: Result.map(parseWords(input.search, searchLength), (words) =>
            words?.map(foldForSearch),
          ),
          owners: parseKeys("owners", input.owners, listLength),
          languages: parseKeys("languages", input.languages, listLength),
          licenses: parseKeys("licenses", input.licenses, listLength),
          topics: parseKeys("topics", input.topics, listLength),
          minStars: parseOptional(input.minStars, (raw) => parseCount("minStars", raw)),
          maxStars: parseOptional(input.maxStars, (raw) => parseCount("maxStars", raw)),
          pushedAfter: parseOptional(input.pushedAfter, (raw) => parseInstant("pushedAfter", raw)),
          pushedBefore: parseOptional(input.pushedBefore, (raw) =>
            parseInstant("pushedBefore", raw),
          ),
          notPushedSince: parseOptional(input.notPushedSince, (raw) =>
            parseInstant("notPushedSince", raw),
          ),
          isPrivate: Result.succeed(input.isPrivate ?? undefined),
          isArchived: Result.succeed(input.isArchived ?? undefined),
          isFork: Result.succeed(input.isFork ?? undefined),
          includeGone: Result.succeed(input.includeGone ? (true as const) : undefined),
          team: parseKey("team", input.team, MAX_KEY_LENGTH),
          teams: parseKeys("teams", input.teams, listLength),
          hasTeam: Result.succeed(input.hasTeam ?? undefined),
          healthStates: Result.succeed(distinctOrUnset(input.healthStates)),
          hasSnapshot: Result.succeed(input.hasSnapshot ?? undefined),
          dependsOn: parseOptional(input.dependsOn, (raw) =>
            within("dependsOn", parsePackageFilter(raw)),
          ),
          hasFinding: parseOptional(input.hasFinding, (raw) =>
            within("hasFinding", parseFindingFilter(raw)),
          ),
          hasBlindSpot: Result.succeed(input.hasBlindSpot ?? undefined),
        }),
      )
    : Result.succeed({})

/** Search also ignores whether an accent is one character with its letter or a second one. */
export const foldForSearch = (text: string): string => foldCase(text).normalize("NFC")

/** A word holds no white space, so it cannot match across two of the parts. */
export const searchableText = (repo: Repo): string =>
  foldForSearch([repo.fullName, repo.description ?? "", ...repo.topics].join("\n"))
