import { Record, Result, Schema } from "effect"
import type { RepoInput } from "../../domain/catalog/repo-draft.ts"
import { REPO_FIELDS } from "../../domain/catalog/repo-fields.ts"
import { ValidationFailed } from "../../domain/shared/errors.ts"
import { invalid, type Parsed } from "../../domain/shared/parsed.ts"
import { decodeShape, optional } from "../../support/shape.ts"
import { longFromJson } from "../shared/long.ts"

const JSON_TYPES = {
  // An id may be a number or a string, and `longFromJson` has the messages for both.
  id: Schema.Unknown,
  text: Schema.String,
  count: Schema.Number,
  flag: Schema.Boolean,
  instant: Schema.String,
  names: Schema.Array(Schema.String),
}

/** The compiler cannot follow a struct that is built from a table, so its type is stated. */
const RepoBody = Schema.Struct(
  Record.map(
    Record.filter(REPO_FIELDS, ({ onSave }) => onSave !== "ignored"),
    ({ kind, onSave }) => (onSave === "required" ? JSON_TYPES[kind] : optional(JSON_TYPES[kind])),
  ),
) as Schema.Decoder<unknown> as Schema.Decoder<Omit<RepoInput, "id"> & { readonly id: unknown }>

/** Checks the JSON types only, as GraphQL would; the use case checks the values. */
export const repoInputFromJson = (json: unknown): Parsed<RepoInput> =>
  decodeShape(RepoBody, json).pipe(
    Result.mapError((fault) => new ValidationFailed(fault)),
    Result.flatMap((body) =>
      Result.match(longFromJson(body.id), {
        onFailure: (problem) => invalid("id", problem),
        onSuccess: (id) => Result.succeed({ ...body, id }),
      }),
    ),
  )
