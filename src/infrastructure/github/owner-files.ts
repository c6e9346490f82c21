import { Effect, Result, Schema, Stream } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName, RepoId } from "../../domain/catalog/repo.ts"
import { CODEOWNERS_PATHS, ownersInCodeowners } from "../../domain/teams/codeowners.ts"
import type { RepoClaims } from "../../domain/teams/github-teams.ts"
import { storableNames } from "../../domain/teams/ownership.ts"
import { optional } from "../../support/shape.ts"
import { refused } from "./answers.ts"
import { ownersInCatalogInfo } from "./catalog-info.ts"
import type { GitHubClient } from "./github-client.ts"
import {
  isRefusal,
  PAGE,
  PageFields,
  pagesOf,
  type Query,
  type QueryError,
  runQuery,
} from "./graphql.ts"

/** Each repo makes GitHub look for four files. */
const REPOS_PER_PAGE = 50

const fileAt = (path: string): string =>
  `object(expression: "HEAD:${path}") { ... on Blob { text isTruncated } }`

/** `root` tells a repo that has none of the files from one whose files the caller may not read. */
const FILES = `databaseId nameWithOwner isEmpty
  root: object(expression: "HEAD:") { oid }
  catalogInfo: ${fileAt("catalog-info.yaml")}
  ${CODEOWNERS_PATHS.map((path, index) => `codeowners${index}: ${fileAt(path)}`).join("\n")}`

/** A folder of the file's name has neither field. */
const File = optional(
  Schema.Struct({ text: optional(Schema.String), isTruncated: Schema.optional(Schema.Boolean) }),
)

const RepoFiles = Schema.Struct({
  databaseId: Schema.Int,
  nameWithOwner: Schema.String,
  isEmpty: Schema.Boolean,
  root: optional(Schema.Struct({})),
  catalogInfo: File,
  codeowners0: File,
  codeowners1: File,
  codeowners2: File,
})

type RepoFiles = typeof RepoFiles.Type

const OrgData = Schema.Struct({
  organization: Schema.Struct({
    repositories: Schema.Struct({ ...PageFields, nodes: Schema.Array(Schema.NullOr(RepoFiles)) }),
  }),
})

const ORG_QUERY: Query<typeof OrgData.Type> = {
  text: `query OwnerFiles($org: String!, $first: Int!, $after: String) {
    organization(login: $org) {
      repositories(first: $first, after: $after, orderBy: { field: CREATED_AT, direction: ASC }) {
        ${PAGE} nodes { ${FILES} }
      }
    }
  }`,
  data: OrgData,
  permission: "Contents: read",
  tolerates: ({ path, type }) => path?.[2] === "nodes" && type !== "RESOURCE_LIMITS_EXCEEDED",
}

const RepoData = Schema.Struct({ repository: Schema.NullOr(RepoFiles) })

const REPO_QUERY: Query<typeof RepoData.Type> = {
  text: `query RepoOwnerFiles($org: String!, $name: String!) {
    repository(owner: $org, name: $name) { ${FILES} }
  }`,
  data: RepoData,
  permission: "Contents: read",
  tolerates: ({ type }) => type === "NOT_FOUND",
}

export const listFileClaims = (
  client: GitHubClient,
  org: string,
): Stream.Stream<RepoClaims, GitHubFailed> =>
  Stream.suspend(() => {
    const hidden: string[] = []
    const claims = pagesOf({ first: REPOS_PER_PAGE, after: null }, (page) =>
      Effect.map(runQuery(client, ORG_QUERY, { org, ...page }), ({ data, errors }) => ({
        ...data.organization.repositories,
        errors,
      })),
    ).pipe(
      Stream.map(({ nodes, errors }) =>
        nodes.flatMap((repo, index) => {
          const error = errors.find(({ path }) => path?.[3] === index)
          if (repo && error && isRefusal(error)) hidden.push(repo.nameWithOwner)
          return repo ? claimsInFiles(repo, error) : []
        }),
      ),
      Stream.flattenIterable,
    )
    const failIfAnyIsHidden = Effect.suspend(() =>
      hidden[0] === undefined
        ? Effect.void
        : refused("Contents: read", `the files of ${hidden.length} repos, such as ${hidden[0]}`),
    )
    return Stream.onEnd(claims, failIfAnyIsHidden)
  })

/** Undefined if GitHub does not find the repo. */
export const readFileClaims = (
  client: GitHubClient,
  fullName: RepoFullName,
): Effect.Effect<RepoClaims | undefined, GitHubFailed> => {
  const [org = "", name] = fullName.split("/")
  return Effect.map(runQuery(client, REPO_QUERY, { org, name }), ({ data, errors }) =>
    data.repository ? claimsInFiles(data.repository, errors[0]) : undefined,
  )
}

const claimsInFiles = (repo: RepoFiles, error: QueryError | undefined): RepoClaims => {
  const repoId = BigInt(repo.databaseId) as RepoId
  if (error ?? (!repo.root && !repo.isEmpty)) {
    const warning = `${repo.nameWithOwner}: GitHub did not show its files. They need "Contents: read".`
    return { repoId, claims: {}, warnings: [warning] }
  }
  const codeownersFile = [repo.codeowners0, repo.codeowners1, repo.codeowners2].find(isFile)
  const catalogInfo = Result.flatMap(textOf(repo.catalogInfo), ownersInCatalogInfo)
  const codeowners = Result.map(textOf(codeownersFile), ownersInCodeowners)
  const warningFor = (file: string, read: Result.Result<unknown, string>): string[] =>
    Result.isFailure(read) ? [`${repo.nameWithOwner}: cannot read ${file}. ${read.failure}`] : []
  return {
    repoId,
    claims: {
      ...(Result.isSuccess(catalogInfo) && { CATALOG_INFO: storableNames(catalogInfo.success) }),
      ...(Result.isSuccess(codeowners) && { CODEOWNERS: storableNames(codeowners.success) }),
    },
    warnings: [
      ...warningFor("catalog-info.yaml", catalogInfo),
      ...warningFor("CODEOWNERS", codeowners),
    ],
  }
}

const isFile = (file: typeof File.Type): boolean => file?.isTruncated !== undefined

const textOf = (file: typeof File.Type): Result.Result<string, string> => {
  if (!isFile(file)) return Result.succeed("")
  return typeof file?.text === "string" && !file.isTruncated
    ? Result.succeed(file.text)
    : Result.fail("It is too large, or is not text.")
}
