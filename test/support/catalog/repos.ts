import { Effect, Record, Result } from "effect"
import fc from "fast-check"
import { reviseRepos } from "../../../src/application/catalog/revise-repos.ts"
import type { RepoInput } from "../../../src/domain/catalog/repo-draft.ts"
import { REPO_FIELD_NAMES, REPO_FIELDS } from "../../../src/domain/catalog/repo-fields.ts"
import { EMPTY_DETAILS } from "../../../src/domain/catalog/repo-patch.ts"
import { RepoRepository } from "../../../src/domain/catalog/repo-repository.ts"
import type { Repo } from "../../../src/domain/catalog/repo.ts"
import type { Instant } from "../../../src/domain/shared/instant.ts"
import { instantText, storableName, storableText } from "../properties.ts"

/** Noon on the given day of January 2024. */
export const day = (number: number) =>
  `2024-01-${String(number).padStart(2, "0")}T12:00:00.000000Z` as Instant

export const repoInput = (id: number | bigint, overrides = {}): RepoInput => {
  const { owner = "acme", name = `repo-${id}` } = overrides as Partial<RepoInput>
  const fullName = `${owner}/${name}`
  return {
    id: BigInt(id),
    owner,
    name,
    fullName,
    createdAt: day(1),
    updatedAt: day(1),
    ...overrides,
  }
}

/** `repoInput` as a client sends it. */
export const repoJson = (id: number, overrides = {}) => ({
  ...repoInput(id, overrides),
  id,
  ...overrides,
})

export const aRepo = (id: number | bigint, overrides = {}) =>
  ({
    ...EMPTY_DETAILS,
    goneAt: null,
    isUpdatedAtGuessed: false,
    privacySeenAt: null,
    ...repoInput(id, overrides),
  }) as Repo

/** Stores repos as they are, past the rules of any use case. */
export const storeRepos = (repos: readonly Repo[]) =>
  reviseRepos({ ids: repos.map(({ id }) => id), fullNames: [] }, (stored) =>
    Result.succeed(repos.forEach((repo) => stored.put(repo))),
  )

export const storedRepo = (id: number | bigint) =>
  RepoRepository.use((repository) => repository.findById(aRepo(id).id))

/** Undefined if there is no such repo. */
export const storedRepoIfAny = (id: number | bigint) =>
  Effect.catchTag(storedRepo(id), "NotFound", () => Effect.succeed(undefined))

const ANY_OF_KIND = {
  text: fc.option(storableName()),
  count: fc.nat(2 ** 31 - 1),
  flag: fc.boolean(),
  instant: fc.option(instantText),
  names: fc.array(fc.oneof(storableName(), fc.constant("NULL")), { maxLength: 4 }),
}

export const anyRepo = fc.record(
  {
    ...Record.map(REPO_FIELDS, ({ kind }) => ANY_OF_KIND[kind]),
    id: fc.bigInt({ min: 1n, max: 2n ** 63n - 1n }),
    owner: storableName(),
    name: storableName(),
    fullName: storableName(30),
    description: fc.option(storableText(40)),
    createdAt: instantText,
    updatedAt: instantText,
    isUpdatedAtGuessed: fc.boolean(),
    privacySeenAt: fc.option(instantText),
  },
  { noNullPrototype: true },
) as fc.Arbitrary<Repo>

/** Selects every field of a repo in a GraphQL query. */
export const ALL_REPO_FIELDS = REPO_FIELD_NAMES.join(" ")

export const SAVE_REPO = `mutation ($input: GitHubRepoInput!) {
  saveGitHubRepo(input: $input) { ${ALL_REPO_FIELDS} }
}`

export const SAVE_REPOS = `mutation ($inputs: [GitHubRepoInput!]!) {
  saveGitHubRepos(inputs: $inputs) { id }
}`

/** A repo as GitHub's REST API lists it, with a few of the keys that Repodex does not use. */
export const restRepo = (id: number, overrides = {}) => {
  const { owner = { login: "acme", id: 9 }, name = `repo-${id}` } = overrides as {
    owner?: { login: string }
    name?: string
  }
  return {
    id,
    name,
    full_name: `${owner.login}/${name}`,
    private: false,
    owner,
    html_url: `https://github.com/${owner.login}/${name}`,
    description: `Repo number ${id}`,
    fork: false,
    created_at: "2020-02-03T04:05:06Z",
    updated_at: "2024-01-01T12:00:00Z",
    pushed_at: "2023-12-24T18:00:00Z",
    homepage: "",
    stargazers_count: id,
    watchers_count: id,
    language: "TypeScript",
    forks_count: 2,
    archived: false,
    open_issues_count: 3,
    license: { key: "mit", name: "MIT License", spdx_id: "MIT" },
    topics: ["graphql"],
    default_branch: "main",
    ...overrides,
  }
}
