import { Effect, Result, Schema, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName, RepoId } from "../../domain/catalog/repo.ts"
import { CODEOWNERS_PATHS, ownersInCodeowners } from "../../domain/teams/codeowners.ts"
import type { RepoClaims } from "../../domain/teams/github-teams.ts"
import { parseClaimedOwners } from "../../domain/teams/ownership.ts"
import { runThenPause } from "../../support/foreign-text/time.ts"
import { optional } from "../../support/shape.ts"
import { refused } from "./answers.ts"
import { BLOB, Blob, isFile, textOf } from "./blobs.ts"
import { followLocations, visitFile, type WantedFile } from "./catalog-locations.ts"
import { CatalogWalk, ROOT_FILE } from "./catalog-walk.ts"
import { type GitHubClient, webUrlOf } from "./github-client.ts"
import {
  isInListItem,
  isRefusal,
  PAGE,
  PageFields,
  pagesOf,
  type Query,
  type QueryError,
  reasonIn,
  runQuery,
} from "./graphql.ts"
import type { PageKind } from "./page-sizes.ts"

/** Each repo makes GitHub look for four files. */
const REPO_PAGES: PageKind = { name: "owner files", maxSize: 50 }

const fileAt = (path: string): string => `object(expression: "HEAD:${path}") ${BLOB}`

/** `root` tells a repo that has none of the files from one whose files the caller may not read. */
const FILES = `databaseId nameWithOwner isEmpty defaultBranchRef { name }
  root: object(expression: "HEAD:") { oid }
  catalogInfo: ${fileAt(ROOT_FILE.path)}
  ${CODEOWNERS_PATHS.map((path, index) => `codeowners${index}: ${fileAt(path)}`).join("\n")}`

const RepoFiles = Schema.Struct({
  databaseId: Schema.NullOr(Schema.Int),
  nameWithOwner: Schema.String,
  isEmpty: Schema.Boolean,
  defaultBranchRef: optional(Schema.Struct({ name: Schema.String })),
  root: optional(Schema.Struct({})),
  catalogInfo: Blob,
  codeowners0: Blob,
  codeowners1: Blob,
  codeowners2: Blob,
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
  tolerates: isInListItem,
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

/** What GitHub gave for one repo, and its first error about that repo. */
interface RepoNode {
  readonly repo: RepoFiles | null
  readonly error: QueryError | undefined
}

interface ShownNode extends RepoNode {
  readonly repo: RepoFiles & { readonly databaseId: number }
}

const isShown = (node: RepoNode): node is ShownNode => typeof node.repo?.databaseId === "number"

/** Fails after the last page if GitHub left out a repo, or refused the files of one. */
export const listFileClaims = (
  client: GitHubClient,
  org: string,
): Stream.Stream<RepoClaims, GitHubFailed> =>
  Stream.suspend(() => {
    const gaps: Gap[] = []
    return pagesOf(client, REPO_PAGES, null, (page) =>
      Effect.map(runQuery(client, ORG_QUERY, { org, ...page }, page.first), ({ data, errors }) => ({
        ...data.organization.repositories,
        errors,
      })),
    ).pipe(
      Stream.mapEffect(({ nodes: repos, errors }) => {
        const nodes = repos.map((repo, index) => ({
          repo,
          error: errors.find(({ path }) => path?.[3] === index),
        }))
        gaps.push(...nodes.flatMap(gapIn))
        return claimsOf(client, org, nodes.filter(isShown))
      }),
      Stream.flattenIterable,
      Stream.onEnd(Effect.suspend(() => failureFor(gaps) ?? Effect.void)),
    )
  })

/** Undefined if GitHub does not find the repo. */
export const readFileClaims = Effect.fnUntraced(function* (
  client: GitHubClient,
  fullName: RepoFullName,
): Effect.fn.Return<RepoClaims | undefined, GitHubFailed> {
  const [org = "", name] = fullName.split("/")
  const { data, errors } = yield* runQuery(client, REPO_QUERY, { org, name })
  const node = { repo: data.repository, error: errors[0] }
  if (isShown(node)) return (yield* claimsOf(client, org, [node]))[0]
  if (node.error) return undefined
  return yield* new GitHubFailed({ message: `GitHub did not show ${fullName}. ${OWNERS_STAY}` })
})

const OWNERS_STAY = "The owners that were last read still count."

/** A repo that GitHub left out, or whose files it refused. */
interface Gap {
  readonly name: string | undefined
  readonly error: QueryError | undefined
  readonly isRefused: boolean
}

const gapIn = (node: RepoNode): Gap[] => {
  const { repo, error } = node
  const isRefused = error !== undefined && isRefusal(error)
  return isRefused || !isShown(node) ? [{ name: repo?.nameWithOwner, error, isRefused }] : []
}

const failureFor = (gaps: readonly Gap[]): GitHubFailed | undefined => {
  if (gaps.length === 0) return undefined
  if (gaps.some(({ isRefused }) => isRefused)) {
    const example = gaps.find(({ name }) => name !== undefined)?.name
    const repos = `${gaps.length} repos${example ? `, such as ${example}` : ""}`
    return refused("Contents: read", `the files of ${repos}`)
  }
  const reason = reasonIn(gaps.find(({ error }) => error)?.error)
  return new GitHubFailed({
    message: `GitHub did not show ${gaps.length} of the repos that it listed${reason}. ${OWNERS_STAY}`,
  })
}

const claimsOf = Effect.fnUntraced(function* (
  client: GitHubClient,
  org: string,
  nodes: readonly ShownNode[],
): Effect.fn.Return<RepoClaims[], GitHubFailed> {
  const { host } = webUrlOf(client.settings.apiUrl)
  const walks = new Map<ShownNode, CatalogWalk>()
  const targets: WantedFile[] = []
  for (const node of nodes.filter(showsFiles)) {
    const { nameWithOwner: fullName, defaultBranchRef, catalogInfo } = node.repo
    const walk = new CatalogWalk({ host, fullName, defaultBranch: defaultBranchRef?.name })
    walks.set(node, walk)
    targets.push(...(yield* visitFile({ walk, file: ROOT_FILE }, Result.succeed(catalogInfo))))
  }
  yield* followLocations(client, org, targets)
  return yield* Effect.forEach(nodes, (node) => {
    const walk = walks.get(node)
    // A substring keeps its whole file in memory, and a copy does not.
    return runThenPause(() =>
      structuredClone(walk ? claimsInFiles(node, walk) : withoutFiles(node)),
    )
  })
})

const showsFiles = ({ repo, error }: ShownNode): boolean =>
  error === undefined && (repo.isEmpty || Boolean(repo.root))

const withoutFiles = ({ repo, error }: ShownNode): RepoClaims => {
  const ending =
    error && !isRefusal(error)
      ? `${reasonIn(error)}. ${OWNERS_STAY}`
      : '. They need "Contents: read".'
  return {
    repoId: BigInt(repo.databaseId) as RepoId,
    claims: {},
    warnings: [`${repo.nameWithOwner}: GitHub did not show its files${ending}`],
  }
}

const claimsInFiles = ({ repo }: ShownNode, catalog: CatalogWalk): RepoClaims => {
  const codeowners = textOf(
    [repo.codeowners0, repo.codeowners1, repo.codeowners2].find(isFile),
  ).pipe(Result.map(ownersInCodeowners), Result.flatMap(parseClaimedOwners))
  const warnings = [
    catalog.warning ?? [],
    Result.isFailure(codeowners) ? `cannot read CODEOWNERS. ${codeowners.failure}` : [],
  ].flat()
  return {
    repoId: BigInt(repo.databaseId) as RepoId,
    claims: {
      ...(catalog.isConclusive && { CATALOG_INFO: catalog.owners }),
      ...(Result.isSuccess(codeowners) && { CODEOWNERS: codeowners.success }),
    },
    ...(!catalog.isConclusive && { partialClaims: { CATALOG_INFO: catalog.owners } }),
    warnings: warnings.map((warning) => `${repo.nameWithOwner}: ${warning}`),
  }
}
