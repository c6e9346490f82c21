import {
  buildClientSchema,
  defaultFieldResolver,
  graphql,
  GraphQLError,
  type GraphQLSchema,
  type IntrospectionQuery,
  responsePathAsArray,
} from "graphql"
import {
  type GitHubModel,
  NOT_ACCESSIBLE,
  ownedBy,
  OWNERS,
  type Query,
  type Reply,
  type RestRepo,
  type Team,
  visibleRepos,
} from "./model.ts"

let published: Promise<GraphQLSchema> | undefined

/** Validates and runs a query on GitHub's published schema. As on GitHub, an error has status 200. */
export const answerQuery = async (
  github: GitHubModel,
  { query, variables }: Query,
): Promise<Reply> => {
  if (github.lacks.includes("user:email") && /\bemail\b/.test(query)) {
    const message = "The 'email' field requires one of the following scopes: ['user:email']"
    return { json: { errors: [{ type: "INSUFFICIENT_SCOPES", message }] } }
  }
  published ??= import("@octokit/graphql-schema").then(({ schema }) =>
    buildClientSchema(schema.json as IntrospectionQuery),
  )
  const { data, errors } = await graphql({
    schema: await published,
    source: query,
    variableValues: variables,
    rootValue: rootOf(github),
    fieldResolver: (source, args, context, info) => {
      const error = github.failsField(responsePathAsArray(info.path).join("."))
      return error
        ? fail(error.type, error.message)
        : defaultFieldResolver(source, args, context, info)
    },
  })
  const typed = errors?.map(({ message, path, extensions }) => ({ message, path, ...extensions }))
  return { json: { data, errors: typed } }
}

const fail = (type: string | undefined, message: string): never => {
  throw new GraphQLError(message, { extensions: { type } })
}

interface PageArguments {
  first?: number
  after?: string | null
}

const connection = <Item>(
  items: readonly Item[],
  { first = Infinity, after }: PageArguments,
  toEdge: (item: Item) => { node: object },
): object => {
  if (first > 100) fail("EXCESSIVE_PAGINATION", "`first` must be given, and be at most 100")
  const start = Number(after ?? 0)
  const edges = items.slice(start, start + first).map(toEdge)
  const pageInfo = {
    hasNextPage: start + first < items.length,
    endCursor: String(start + edges.length),
  }
  return { totalCount: items.length, pageInfo, edges, nodes: edges.map(({ node }) => node) }
}

const rootOf = (github: GitHubModel): object => ({
  organization: ({ login }: { login: string }) =>
    OWNERS.includes(login.toLowerCase())
      ? organizationOf(github, login.toLowerCase())
      : fail("NOT_FOUND", `Could not resolve to an Organization with the login of '${login}'.`),
  repository: ({ owner, name }: { owner: string; name: string }) => {
    const repo = visibleRepos(github, true).find(
      ({ full_name }) => full_name === `${owner}/${name}`,
    )
    return repo
      ? repositoryOf(github, repo)
      : fail("NOT_FOUND", "Could not resolve to a Repository")
  },
})

const organizationOf = (github: GitHubModel, login: string): object => {
  const teams = (): Team[] =>
    github.lacks.includes("members")
      ? fail("FORBIDDEN", NOT_ACCESSIBLE)
      : github.teams.filter(({ org = "acme" }) => org === login)
  return {
    databaseId: OWNERS.indexOf(login) + 1,
    login,
    viewerCanAdminister: true,
    teams: (page: PageArguments) =>
      connection(teams(), page, (team) => ({ node: teamOf(github, team) })),
    team: ({ slug }: { slug: string }) => {
      const team = teams().find((each) => each.slug === slug)
      return team && teamOf(github, team)
    },
    repositories: (page: PageArguments) =>
      connection(visibleRepos(github, true).filter(ownedBy(login)), page, (repo) => ({
        node: repositoryOf(github, repo),
      })),
  }
}

/** As on GitHub, a team has the members of its children and the permissions of its parents. */
const teamOf = (github: GitHubModel, team: Team): object => {
  const membersOf = ({ id, members = [] }: Team): NonNullable<Team["members"]> => [
    ...members,
    ...github.teams.filter(({ parentId }) => parentId === id).flatMap(membersOf),
  ]
  const permissionsOf = (each: Team | undefined): Team["permissions"] =>
    each && {
      ...permissionsOf(github.teams.find(({ id }) => id === each.parentId)),
      ...each.permissions,
    }
  return {
    databaseId: team.id,
    slug: team.slug,
    name: team.name ?? `Team ${team.slug}`,
    description: "",
    privacy: "VISIBLE",
    parentTeam: team.parentId === undefined ? null : { databaseId: team.parentId },
    members: (page: PageArguments) =>
      connection([...new Set(membersOf(team))], page, ({ id, login, name, email = "" }) => ({
        node: { databaseId: id, login, name, email },
      })),
    repositories: (page: PageArguments) =>
      connection(Object.entries(permissionsOf(team) ?? {}), page, ([id, permission]) => ({
        permission,
        node: { databaseId: Number(id) },
      })),
  }
}

const repositoryOf = (github: GitHubModel, { id, full_name }: RestRepo): object => ({
  databaseId: id,
  nameWithOwner: full_name,
  isEmpty: false,
  defaultBranchRef: { name: "main" },
  object: ({ expression }: { expression: string }) => {
    if (github.lacks.includes("contents")) fail("FORBIDDEN", NOT_ACCESSIBLE)
    if (expression === "HEAD:") return { __typename: "Tree", oid: "0".repeat(40) }
    const text = github.contents[id]?.files?.[expression.replace("HEAD:", "")]
    return text === undefined ? null : { __typename: "Blob", text, isTruncated: false }
  },
})
