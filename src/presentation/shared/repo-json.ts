import { Record } from "effect"
import { REPO_FIELD_NAMES, REPO_FIELDS, type RepoField } from "../../domain/catalog/repo-fields.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import { formatInstant, type Instant } from "../../domain/shared/instant.ts"
import { longToJson } from "./long.ts"

export type JsonValue = string | number | boolean | readonly string[] | null

/** A repo with the field names and scalar forms of the GraphQL API, always in the same order. */
export const repoToJson = (repo: Repo): Record<RepoField, JsonValue> => {
  const json = { ...ALL_NULL }
  for (const field of REPO_FIELD_NAMES) json[field] = fieldToJson(repo, field)
  return json
}

export const fieldToJson = (repo: Repo, field: RepoField): JsonValue => {
  const value = repo[field]
  if (typeof value === "bigint") return longToJson(value)
  return value && REPO_FIELDS[field].kind === "instant" ? formatInstant(value as Instant) : value
}

/** V8 fills and prints a copy of this faster than an object that grows key by key. */
const ALL_NULL: Record<RepoField, JsonValue> = Record.map(REPO_FIELDS, () => null)
