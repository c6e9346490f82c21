import { Result, Schema } from "effect"
import type { RepoInput } from "../../domain/catalog/repo-draft.ts"
import { ValidationFailed } from "../../domain/shared/errors.ts"
import { invalid, type Parsed } from "../../domain/shared/parsed.ts"
import { decodeShape, optional } from "../../support/shape.ts"
import { longFromJson } from "../shared/long.ts"

const RepoBody = Schema.Struct({
  id: Schema.Unknown,
  owner: Schema.String,
  name: Schema.String,
  fullName: Schema.String,
  description: optional(Schema.String),
  language: optional(Schema.String),
  stargazersCount: optional(Schema.Number),
  forksCount: optional(Schema.Number),
  isPrivate: optional(Schema.Boolean),
  createdAt: Schema.String,
  updatedAt: Schema.String,
  topics: optional(Schema.Array(Schema.String)),
  license: optional(Schema.String),
  homepage: optional(Schema.String),
  defaultBranch: optional(Schema.String),
  openIssuesCount: optional(Schema.Number),
  isArchived: optional(Schema.Boolean),
  isFork: optional(Schema.Boolean),
  pushedAt: optional(Schema.String),
})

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
