import { Record, Result, Struct } from "effect"
import type { NotFound } from "../shared/errors.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import { parseCount } from "../shared/numbers.ts"
import { type Optional, parseAll, type Parsed, parseList } from "../shared/parsed.ts"
import { parseName, parseText, parseTextOrNull } from "../shared/text.ts"
import { hiddenAt, privacyOf, withPrivacy } from "./privacy.ts"
import { REPO_FIELD_NAMES, REPO_FIELDS, type TypesOf, type ValueSpec } from "./repo-fields.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import { type DetailField, type Repo, type RepoDetails, type RepoId, repoNotFound } from "./repo.ts"

/** Changes to a repo's details, applied by spreading: a field that stays is absent. */
export type RepoPatch = Partial<RepoDetails>

/** An unchecked patch. Null sets a field to its empty value, but leaves `isPrivate` as it is. */
export type RepoPatchInput = { readonly [Field in DetailField]?: Optional<TypesOf<Field>["input"]> }

export const DETAIL_FIELDS = REPO_FIELD_NAMES.filter((field): field is DetailField =>
  ["replaced", "patched"].includes(REPO_FIELDS[field].onSave),
)

const EMPTY_VALUES = { text: null, count: 0, flag: false, instant: null, names: [] } as const

export const EMPTY_DETAILS = Record.map(
  Struct.pick(REPO_FIELDS, DETAIL_FIELDS),
  ({ kind }) => EMPTY_VALUES[kind],
) as RepoDetails

export const parseRepoPatch = (input: RepoPatchInput): Parsed<RepoPatch> => {
  const fields: Record<string, Parsed<unknown>> = {}
  for (const field of DETAIL_FIELDS) {
    const raw = input[field]
    // Only an explicit false may publish a repo.
    if (raw === undefined || (raw === null && field === "isPrivate")) continue
    fields[field] =
      raw === null
        ? Result.succeed(EMPTY_DETAILS[field])
        : parseDetail(field, REPO_FIELDS[field], raw)
  }
  return parseAll(fields)
}

/** Changes a repo's details, and leaves its name and its dates as they are. */
export const applyRepoPatch = (
  repos: RepoWorkingSet,
  id: RepoId,
  patch: RepoPatch,
  now: Instant,
): Result.Result<Repo, NotFound> => {
  const stored = repos.find(id)
  if (stored === undefined) return Result.fail(repoNotFound(id))
  const privacy = patch.isPrivate
    ? hiddenAt(stored, now)
    : { ...privacyOf(stored), isPrivate: patch.isPrivate ?? stored.isPrivate }
  const patched = withPrivacy({ ...stored, ...patch }, privacy)
  repos.put(patched)
  return Result.succeed(patched)
}

/** `RepoPatchInput` gives each field the input type of its kind, which makes the casts safe. */
const parseDetail = (field: DetailField, spec: ValueSpec, raw: unknown): Parsed<unknown> => {
  switch (spec.kind) {
    case "text":
      return (spec.keepsBlank ? parseText : parseTextOrNull)(field, raw as string, spec.maxLength)
    case "count":
      return parseCount(field, raw as number)
    case "instant":
      return parseInstant(field, raw as string)
    case "names":
      return parseList(field, raw as readonly string[], spec.maxItems, (name) =>
        parseName(field, name, spec.maxLength),
      )
    case "flag":
      return Result.succeed(raw)
  }
}
