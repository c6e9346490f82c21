import { isIP } from "node:net"
import { Effect, Predicate, Result, Stream } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import { reportProgress } from "../../domain/shared/sync-report.ts"
import { parseTextOrNull } from "../../domain/shared/text.ts"
import { type Email, parseEmail } from "../../domain/teams/email.ts"
import type { GitHubMember, GitHubTeam, TeamListing } from "../../domain/teams/github-teams.ts"
import { type GitHubTeamId, TEAM_LIMITS } from "../../domain/teams/team.ts"
import { sanitise } from "../http/fetch-failure.ts"
import { notGitHub } from "./answers.ts"
import { type GitHubClient, webUrlOf } from "./github-client.ts"
import { type Page, type PageRequest, pagesOf, type Query, runQuery } from "./graphql.ts"
import type { PageKind } from "./page-sizes.ts"
import {
  type MemberPage,
  membersQuery,
  NESTED_PAGE_SIZE,
  type NestedQuery,
  REPOSITORIES_QUERY,
  type TeamNode,
  teamsQuery,
} from "./team-queries.ts"

/** Each team brings up to 100 members and 100 repos, and more teams than this tend to time out. */
const TEAM_PAGES: PageKind = { name: "teams", maxSize: 25 }
const MEMBER_PAGES: PageKind = { name: "team members", maxSize: NESTED_PAGE_SIZE }
const REPOSITORY_PAGES: PageKind = { name: "team repos", maxSize: NESTED_PAGE_SIZE }

/** One pass over an organisation's teams. */
interface Reading {
  readonly client: GitHubClient
  readonly org: string
  readonly showsEmails: boolean
  /** What GitHub said of the items that it failed to show. */
  readonly errors: Set<string>
}

/** Addresses alone may be refused, as to the token of `gh`, so a refusal is tried again without them. */
export const listTeams = (
  client: GitHubClient,
  org: string,
): Effect.Effect<TeamListing, GitHubFailed> =>
  Effect.catchIf(
    readListing(client, org, true),
    ({ missingPermission }) => missingPermission !== undefined,
    () => readListing(client, org, false),
  )

const readListing = Effect.fnUntraced(function* (
  client: GitHubClient,
  org: string,
  showsEmails: boolean,
): Effect.fn.Return<TeamListing, GitHubFailed> {
  const reading: Reading = { client, org, showsEmails, errors: new Set() }
  const query = teamsQuery(showsEmails)
  const teams = new Map<GitHubTeamId, GitHubTeam>()
  const last = yield* pagesOf(client, TEAM_PAGES, null, (page) =>
    Effect.map(queryPage(reading, query, page), ({ organization }) => ({
      ...organization.teams,
      organization,
    })),
  ).pipe(
    Stream.tap(
      Effect.fnUntraced(function* ({ nodes, totalCount }) {
        for (const node of nodes.filter(Predicate.isNotNull)) {
          const team = yield* readTeam(reading, node)
          teams.set(team.id, team)
          yield* reportProgress(`${teams.size} of ${totalCount} teams read`)
        }
      }),
    ),
    Stream.runLast,
    Effect.flatMap((page) => Effect.fromOption(page, () => notGitHub(client.settings.apiUrl))),
  )
  const { databaseId, login, viewerCanAdminister } = last.organization
  return {
    orgId: BigInt(databaseId),
    orgLogin: login,
    teams: [...teams.values()],
    isComplete: teams.size >= last.totalCount,
    showsSecretTeams: viewerCanAdminister || client.settings.app !== undefined,
    showsEmails,
    errors: [...reading.errors],
  }
})

const queryPage = <Data>(
  reading: Reading,
  query: Query<Data>,
  variables: PageRequest & { readonly slug?: string },
): Effect.Effect<Data, GitHubFailed> =>
  Effect.map(
    runQuery(reading.client, query, { org: reading.org, ...variables }, variables.first),
    ({ data, errors: [first] }) => {
      if (first) reading.errors.add(sanitise(first.message, undefined))
      return data
    },
  )

const readTeam = Effect.fnUntraced(function* (
  reading: Reading,
  node: TeamNode,
): Effect.fn.Return<GitHubTeam, GitHubFailed> {
  const { client, showsEmails } = reading
  const allPages = <P extends Page>(first: P, kind: PageKind, query: NestedQuery<P>) =>
    Effect.map(laterPages(reading, node, first, kind, query), (later) => [first, ...later])
  const memberPages = yield* allPages(node.members, MEMBER_PAGES, membersQuery(showsEmails))
  const repositoryPages = yield* allPages(node.repositories, REPOSITORY_PAGES, REPOSITORIES_QUERY)

  const users = memberPages.flatMap(({ nodes }) => nodes.filter(Predicate.isNotNull))
  const members = new Map(users.map((user) => [user.databaseId, user]))
  const edges = repositoryPages.flatMap(({ edges }) => edges.filter(Predicate.isNotNull))
  const domain = noReplyDomain(client.settings.apiUrl)
  return {
    id: BigInt(node.databaseId) as GitHubTeamId,
    parentId: node.parentTeam ? (BigInt(node.parentTeam.databaseId) as GitHubTeamId) : null,
    slug: node.slug,
    name: storableText(node.name, TEAM_LIMITS.text) ?? `Team ${node.databaseId}`,
    description: storableText(node.description, TEAM_LIMITS.description),
    isSecret: node.privacy === "SECRET",
    members: [...members.values()].map((user) => toMember(user, domain)),
    hasAllMembers: isWhole(memberPages, members.size),
    permissions: new Map(
      edges.flatMap(({ permission, node }) =>
        permission === "ADMIN" || permission === "MAINTAIN"
          ? [[BigInt(node.databaseId) as RepoId, permission]]
          : [],
      ),
    ),
    hasAllPermissions: isWhole(
      repositoryPages,
      new Set(edges.map(({ node }) => node.databaseId)).size,
    ),
  }
})

/** The pages after `first`. They end early if the team's slug no longer leads to it. */
const laterPages = <P extends Page>(
  reading: Reading,
  { slug, databaseId }: TeamNode,
  first: P,
  kind: PageKind,
  query: NestedQuery<P>,
): Effect.Effect<P[], GitHubFailed> => {
  if (!first.pageInfo.hasNextPage) return Effect.succeed([])
  // Repeating the first page adds no item, so the list counts as incomplete.
  const brokenOff = { ...first, pageInfo: { hasNextPage: false, endCursor: null } }
  return Stream.runCollect(
    pagesOf(reading.client, kind, first.pageInfo.endCursor, (page) =>
      Effect.map(queryPage(reading, query, { slug, ...page }), ({ organization }) => {
        const { team } = organization
        return team?.databaseId === databaseId ? team.page : brokenOff
      }),
    ),
  )
}

const isWhole = (pages: readonly Page[], distinctItems: number): boolean =>
  pages.every(({ totalCount }) => distinctItems >= totalCount)

const toMember = (
  { databaseId, login, name, email }: NonNullable<MemberPage["nodes"][number]>,
  noReplyDomain: string,
): GitHubMember => ({
  id: BigInt(databaseId),
  login,
  name: storableText(name, TEAM_LIMITS.text) ?? login,
  publicEmail: Result.getOrNull(parseEmail(email ?? "")),
  noReplyEmail: `${databaseId}+${login}@${noReplyDomain}` as Email,
})

/** Enterprise Server has its own. An address or a bare host name cannot be a mail domain. */
const noReplyDomain = (apiUrl: string): string => {
  const host = webUrlOf(apiUrl).hostname
  return `users.noreply.${host.includes(".") && !isIP(host) ? host : "github.com"}`
}

const storableText = (text: string | null | undefined, maxLength: number): string | null =>
  Result.getOrNull(parseTextOrNull("text", text, maxLength))
