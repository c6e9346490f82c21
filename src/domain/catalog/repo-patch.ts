import { Result } from "effect"
import { parseInstant } from "../shared/instant.ts"
import { parseCount } from "../shared/numbers.ts"
import { type Optional, type Parsed, parseList } from "../shared/parsed.ts"
import { parseName, parseText, parseTextOrNull } from "../shared/text.ts"
import { REPO_LIMITS, type Repo } from "./repo.ts"

/** The fields of a repo that have an empty value, so that a writer may leave them out. */
export type RepoDetails = Omit<
  Repo,
  "id" | "owner" | "name" | "fullName" | "createdAt" | "updatedAt" | "goneAt" | "isUpdatedAtGuessed"
>

/** Changes to a repo's details, applied by spreading: a field that stays is absent. */
export type RepoPatch = Partial<RepoDetails>

/** An unchecked patch. Null sets a field to its empty value, but leaves `isPrivate` as it is. */
export interface RepoPatchInput {
  readonly description?: Optional<string>
  readonly language?: Optional<string>
  readonly stargazersCount?: Optional<number>
  readonly forksCount?: Optional<number>
  readonly isPrivate?: Optional<boolean>
  readonly topics?: Optional<readonly string[]>
  readonly license?: Optional<string>
  readonly homepage?: Optional<string>
  readonly defaultBranch?: Optional<string>
  readonly openIssuesCount?: Optional<number>
  readonly isArchived?: Optional<boolean>
  readonly isFork?: Optional<boolean>
  readonly pushedAt?: Optional<string>
}

export const EMPTY_DETAILS: RepoDetails = {
  description: null,
  language: null,
  stargazersCount: 0,
  forksCount: 0,
  isPrivate: false,
  topics: [],
  license: null,
  homepage: null,
  defaultBranch: null,
  openIssuesCount: 0,
  isArchived: false,
  isFork: false,
  pushedAt: null,
}

export const parseRepoPatch = (input: RepoPatchInput): Parsed<RepoPatch> => {
  const patch: Partial<Record<keyof RepoDetails, unknown>> = {}
  for (const field of DETAIL_FIELDS) {
    const raw = input[field]
    // Only an explicit false may publish a repo.
    if (raw === undefined || (raw === null && field === "isPrivate")) continue
    const parsed: Parsed<unknown> =
      raw === null ? Result.succeed(EMPTY_DETAILS[field]) : parseDetail(field, raw)
    if (Result.isFailure(parsed)) return Result.fail(parsed.failure)
    patch[field] = parsed.success
  }
  return Result.succeed(patch as RepoPatch)
}

type RawDetails = { readonly [Field in keyof RepoDetails]: NonNullable<RepoPatchInput[Field]> }

const RULES: {
  readonly [Field in keyof RepoDetails]: (raw: RawDetails[Field]) => Parsed<RepoDetails[Field]>
} = {
  description: (raw) => parseText("description", raw, REPO_LIMITS.description),
  language: (raw) => parseTextOrNull("language", raw, REPO_LIMITS.language),
  stargazersCount: (raw) => parseCount("stargazersCount", raw),
  forksCount: (raw) => parseCount("forksCount", raw),
  isPrivate: Result.succeed,
  topics: (raw) =>
    parseList("topics", raw, REPO_LIMITS.topics, (topic) =>
      parseName("topics", topic, REPO_LIMITS.topic),
    ),
  license: (raw) => parseTextOrNull("license", raw, REPO_LIMITS.license),
  homepage: (raw) => parseTextOrNull("homepage", raw, REPO_LIMITS.homepage),
  defaultBranch: (raw) => parseTextOrNull("defaultBranch", raw, REPO_LIMITS.defaultBranch),
  openIssuesCount: (raw) => parseCount("openIssuesCount", raw),
  isArchived: Result.succeed,
  isFork: Result.succeed,
  pushedAt: (raw) => parseInstant("pushedAt", raw),
}

const DETAIL_FIELDS = Object.keys(RULES) as (keyof RepoDetails)[]

const parseDetail = <Field extends keyof RepoDetails>(
  field: Field,
  raw: RawDetails[Field],
): Parsed<unknown> => RULES[field](raw)
