import type { Instant } from "../shared/instant.ts"

/**
 * Every field that a client sees of a repo, in the order of its JSON and of an export's columns.
 * A new field goes last, so that the columns of earlier exports keep their places.
 */
export const REPO_FIELDS = {
  id: { kind: "id", onSave: "required" },
  owner: { kind: "text", onSave: "required", maxLength: 255 },
  name: { kind: "text", onSave: "required", maxLength: 255 },
  fullName: { kind: "text", onSave: "required", maxLength: 511 },
  description: { kind: "text", onSave: "replaced", maxLength: 100_000, keepsBlank: true },
  language: { kind: "text", onSave: "replaced", maxLength: 100 },
  stargazersCount: { kind: "count", onSave: "replaced" },
  forksCount: { kind: "count", onSave: "replaced" },
  isPrivate: { kind: "flag", onSave: "patched" },
  createdAt: { kind: "instant", onSave: "required" },
  updatedAt: { kind: "instant", onSave: "required" },
  topics: { kind: "names", onSave: "patched", maxItems: 100, maxLength: 255 },
  license: { kind: "text", onSave: "patched", maxLength: 255 },
  homepage: { kind: "text", onSave: "patched", maxLength: 2048 },
  defaultBranch: { kind: "text", onSave: "patched", maxLength: 255 },
  openIssuesCount: { kind: "count", onSave: "patched" },
  isArchived: { kind: "flag", onSave: "patched" },
  isFork: { kind: "flag", onSave: "patched" },
  pushedAt: { kind: "instant", onSave: "patched" },
  goneAt: { kind: "instant", onSave: "ignored" },
} as const satisfies Record<string, FieldSpec>

interface SaveRule {
  /**
   * What a save does with the field. If the input leaves it out, a `replaced` field gets its empty
   * value, and a `patched` one stays as it is. An `ignored` field is no part of the input.
   */
  readonly onSave: "required" | "replaced" | "patched" | "ignored"
}

/** The kind of a value, with its limits. */
export type ValueSpec =
  | { readonly kind: "count" | "flag" | "instant" }
  /** Blank text is stored as null, unless the field `keepsBlank`. */
  | { readonly kind: "text"; readonly maxLength: number; readonly keepsBlank?: true }
  | { readonly kind: "names"; readonly maxItems: number; readonly maxLength: number }

export type FieldSpec = SaveRule & (ValueSpec | { readonly kind: "id" })

/** What a writer gives for a field of each kind, and what a repo then holds. */
interface KindTypes {
  id: { input: bigint; value: bigint }
  text: { input: string; value: string | null }
  count: { input: number; value: number }
  flag: { input: boolean; value: boolean }
  instant: { input: string; value: Instant | null }
  names: { input: readonly string[]; value: readonly string[] }
}

export type RepoField = keyof typeof REPO_FIELDS

export type TypesOf<Field extends RepoField> = KindTypes[(typeof REPO_FIELDS)[Field]["kind"]]

export const REPO_FIELD_NAMES = Object.keys(REPO_FIELDS) as readonly RepoField[]

/** The fields that the first release did not have, which its exports and cached replies lack. */
export const ADDED_FIELDS = REPO_FIELD_NAMES.slice(REPO_FIELD_NAMES.indexOf("goneAt") + 1)
