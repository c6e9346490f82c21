import { Schema } from "effect"
import { optional } from "../../support/shape.ts"
import {
  isInListItem,
  isRefusal,
  PAGE,
  PageFields,
  type Query,
  type QueryError,
} from "./graphql.ts"

/** The most that GitHub gives of any connection. */
export const NESTED_PAGE_SIZE = 100

const Id = Schema.Int

const Members = Schema.Struct({
  ...PageFields,
  nodes: Schema.Array(
    Schema.NullOr(
      Schema.Struct({
        databaseId: Id,
        login: Schema.String,
        name: optional(Schema.String),
        email: optional(Schema.String),
      }),
    ),
  ),
})

const Repositories = Schema.Struct({
  ...PageFields,
  edges: Schema.Array(
    Schema.NullOr(
      Schema.Struct({ permission: Schema.String, node: Schema.Struct({ databaseId: Id }) }),
    ),
  ),
})

const Team = Schema.Struct({
  databaseId: Id,
  slug: Schema.String,
  name: Schema.String,
  description: optional(Schema.String),
  privacy: Schema.String,
  parentTeam: optional(Schema.Struct({ databaseId: Id })),
  members: Members,
  repositories: Repositories,
})

export type MemberPage = typeof Members.Type
export type RepositoryPage = typeof Repositories.Type
export type TeamNode = typeof Team.Type

/** A token that may not read addresses is refused the whole query, so the field is left out for it. */
const members = (withEmail: boolean): string =>
  `${PAGE} nodes { databaseId login name ${withEmail ? "email" : ""} }`

const REPOSITORIES = `${PAGE} edges { permission node { databaseId } }`

/** A refusal fails the query, since the same would befall every item and it has a remedy. */
const ERROR_HANDLING = {
  permission: "Members: read",
  tolerates: (error: QueryError) => isInListItem(error) && !isRefusal(error),
  dropsFailedItems: true,
} as const

const TeamsData = Schema.Struct({
  organization: Schema.Struct({
    databaseId: Id,
    login: Schema.String,
    viewerCanAdminister: Schema.Boolean,
    teams: Schema.Struct({ ...PageFields, nodes: Schema.Array(Schema.NullOr(Team)) }),
  }),
})

export const teamsQuery = (withEmail: boolean): Query<typeof TeamsData.Type> => ({
  text: `query Teams($org: String!, $first: Int!, $after: String) {
    organization(login: $org) {
      databaseId login viewerCanAdminister
      teams(first: $first, after: $after) {
        ${PAGE}
        nodes {
          databaseId slug name description privacy parentTeam { databaseId }
          members(first: ${NESTED_PAGE_SIZE}) { ${members(withEmail)} }
          repositories(first: ${NESTED_PAGE_SIZE}) { ${REPOSITORIES} }
        }
      }
    }
  }`,
  data: TeamsData,
  ...ERROR_HANDLING,
})

export type NestedQuery<Page> = Query<{
  readonly organization: {
    /** Null if the team was renamed or deleted meanwhile. */
    readonly team: { readonly databaseId: number; readonly page: Page } | null
  }
}>

const nestedQuery = <Page>(
  name: string,
  field: string,
  selection: string,
  page: Schema.Decoder<Page>,
): NestedQuery<Page> => ({
  text: `query ${name}($org: String!, $slug: String!, $first: Int!, $after: String) {
    organization(login: $org) {
      team(slug: $slug) { databaseId page: ${field}(first: $first, after: $after) { ${selection} } }
    }
  }`,
  data: Schema.Struct({
    organization: Schema.Struct({ team: Schema.NullOr(Schema.Struct({ databaseId: Id, page })) }),
  }),
  ...ERROR_HANDLING,
})

export const membersQuery = (withEmail: boolean): NestedQuery<MemberPage> =>
  nestedQuery("TeamMembers", "members", members(withEmail), Members)

export const REPOSITORIES_QUERY: NestedQuery<RepositoryPage> = nestedQuery(
  "TeamRepositories",
  "repositories",
  REPOSITORIES,
  Repositories,
)
