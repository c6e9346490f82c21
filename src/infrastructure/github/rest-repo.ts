import { Predicate, Record, Result, Schema } from "effect"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { ValidationFailed } from "../../domain/shared/errors.ts"
import { decodeShape, optional } from "../../support/shape.ts"

const RestRepo = Schema.Struct({
  id: optional(Schema.Int),
  owner: optional(Schema.Struct({ login: optional(Schema.String) })),
  name: optional(Schema.String),
  full_name: optional(Schema.String),
  description: optional(Schema.String),
  language: optional(Schema.String),
  stargazers_count: optional(Schema.Number),
  forks_count: optional(Schema.Number),
  private: optional(Schema.Boolean),
  created_at: optional(Schema.String),
  updated_at: optional(Schema.String),
  topics: optional(Schema.Array(Schema.String)),
  license: optional(Schema.Struct({ spdx_id: optional(Schema.String) })),
  homepage: optional(Schema.String),
  default_branch: optional(Schema.String),
  open_issues_count: optional(Schema.Number),
  archived: optional(Schema.Boolean),
  fork: optional(Schema.Boolean),
  pushed_at: optional(Schema.String),
})

/** Reads a repo as GitHub's REST API writes it. */
export const readRestRepo = (json: unknown): Parsed<RepoRecordInput> =>
  Result.mapBoth(decodeShape(RestRepo, json), {
    onFailure: (fault) => new ValidationFailed(fault),
    onSuccess: (repo) => ({
      id: typeof repo.id === "number" ? BigInt(repo.id) : undefined,
      owner: repo.owner?.login,
      name: repo.name,
      fullName: repo.full_name,
      description: repo.description,
      language: repo.language,
      stargazersCount: repo.stargazers_count,
      forksCount: repo.forks_count,
      isPrivate: repo.private,
      createdAt: repo.created_at,
      updatedAt: repo.updated_at,
      topics: repo.topics,
      license:
        repo.license && (repo.license.spdx_id === "NOASSERTION" ? null : repo.license.spdx_id),
      homepage: repo.homepage,
      defaultBranch: repo.default_branch,
      openIssuesCount: repo.open_issues_count,
      isArchived: repo.archived,
      isFork: repo.fork,
      pushedAt: repo.pushed_at,
    }),
  })

/** Drops the keys that `readRestRepo` does not read, which are most of a repo's bytes. */
export const trimRestRepo = (json: unknown): unknown =>
  Predicate.isObject(json) ? Record.filter(json, (_value, key) => key in RestRepo.fields) : json
