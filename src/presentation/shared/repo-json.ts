import type { Repo } from "../../domain/catalog/repo.ts"
import { formatInstant } from "../../domain/shared/instant.ts"
import { longToJson } from "./long.ts"

export type RepoJson = Record<
  Exclude<keyof Repo, "isUpdatedAtGuessed">,
  string | number | boolean | readonly string[] | null
>

/** A repo with the field names and scalar forms of the GraphQL API, always in the same order. */
export const repoToJson = (repo: Repo): RepoJson => ({
  id: longToJson(repo.id),
  owner: repo.owner,
  name: repo.name,
  fullName: repo.fullName,
  description: repo.description,
  language: repo.language,
  stargazersCount: repo.stargazersCount,
  forksCount: repo.forksCount,
  isPrivate: repo.isPrivate,
  createdAt: formatInstant(repo.createdAt),
  updatedAt: formatInstant(repo.updatedAt),
  topics: repo.topics,
  license: repo.license,
  homepage: repo.homepage,
  defaultBranch: repo.defaultBranch,
  openIssuesCount: repo.openIssuesCount,
  isArchived: repo.isArchived,
  isFork: repo.isFork,
  pushedAt: repo.pushedAt && formatInstant(repo.pushedAt),
  goneAt: repo.goneAt && formatInstant(repo.goneAt),
})
