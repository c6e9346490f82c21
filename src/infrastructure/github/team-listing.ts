import { isIP } from "node:net"
import { Effect, Predicate, Result, Stream } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import { reportProgress } from "../../domain/shared/sync-report.ts"
import { parseTextOrNull } from "../../domain/shared/text.ts"
import { type Email, parseEmail } from "../../domain/teams/email.ts"
import type { GitHubMember, GitHubTeam, TeamListing } from "../../domain/teams/github-teams.ts"
import { type GitHubTeamId, TEAM_LIMITS } from "../../domain/teams/team.ts"
import { notGitHub } from "./answers.ts"
import type { GitHubClient } from "./github-client.ts"
import { type Page, pagesOf, runQuery } from "./graphql.ts"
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
const TEAMS_PER_PAGE = 25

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
  const query = teamsQuery(showsEmails)
  const teams = new Map<GitHubTeamId, GitHubTeam>()
  const last = yield* pagesOf({ first: TEAMS_PER_PAGE, after: null }, (page) =>
    Effect.map(runQuery(client, query, { org, ...page }), ({ data: { organization } }) => ({
      ...organization.teams,
      organization,
    })),
  ).pipe(
    Stream.tap(
      Effect.fnUntraced(function* ({ nodes, totalCount }) {
        for (const node of nodes.filter(Predicate.isNotNull)) {
          const team = yield* readTeam(client, org, node, showsEmails)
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
  }
})

const readTeam = Effect.fnUntraced(function* (
  client: GitHubClient,
  org: string,
  node: TeamNode,
  showsEmails: boolean,
): Effect.fn.Return<GitHubTeam, GitHubFailed> {
  const allPages = <P extends Page>(first: P, query: NestedQuery<P>) =>
    Effect.map(laterPages(client, org, node, first, query), (later) => [first, ...later])
  const memberPages = yield* allPages(node.members, membersQuery(showsEmails))
  const repositoryPages = yield* allPages(node.repositories, REPOSITORIES_QUERY)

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
  client: GitHubClient,
  org: string,
  { slug, databaseId }: TeamNode,
  first: P,
  query: NestedQuery<P>,
): Effect.Effect<P[], GitHubFailed> => {
  if (!first.pageInfo.hasNextPage) return Effect.succeed([])
  // Repeating the first page adds no item, so the list counts as incomplete.
  const brokenOff = { ...first, pageInfo: { hasNextPage: false, endCursor: null } }
  return Stream.runCollect(
    pagesOf({ first: NESTED_PAGE_SIZE, after: first.pageInfo.endCursor }, (page) =>
      Effect.map(runQuery(client, query, { org, slug, ...page }), ({ data }) => {
        const { team } = data.organization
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
  const host = new URL(apiUrl).hostname.replace(/^api\./, "")
  return `users.noreply.${host.includes(".") && !isIP(host) ? host : "github.com"}`
}

const storableText = (text: string | null | undefined, maxLength: number): string | null =>
  Result.getOrNull(parseTextOrNull("text", text, maxLength))
