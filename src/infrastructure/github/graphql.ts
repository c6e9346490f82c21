import { Effect, Option, Schema, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { optional } from "../../support/shape.ts"
import { sanitise } from "../http/fetch-failure.ts"
import {
  failureOf,
  isAboutPermission,
  notGitHub,
  type Permission,
  readBody,
  refused,
  shaped,
  unknownOwner,
} from "./answers.ts"
import type { GitHubClient } from "./github-client.ts"

export interface Query<Data> {
  readonly text: string
  readonly data: Schema.Decoder<Data>
  /** What to grant if GitHub refuses the query. */
  readonly permission: Permission
  /** Whether an error costs only the field that it names. By default any error fails the query. */
  readonly tolerates?: (error: QueryError) => boolean
}

const QueryError = Schema.Struct({
  message: Schema.String,
  type: optional(Schema.String),
  path: optional(Schema.Array(Schema.Union([Schema.String, Schema.Number]))),
})

export type QueryError = typeof QueryError.Type

const Answer = Schema.Struct({
  data: Schema.optional(Schema.Unknown),
  errors: Schema.optional(Schema.Array(QueryError)),
})

export interface QueryResult<Data> {
  readonly data: Data
  /** Those that the query tolerates. */
  readonly errors: readonly QueryError[]
}

/** A variable `org` is taken to be the login of the organisation that the query asks for. */
export const runQuery = Effect.fnUntraced(function* <Data>(
  client: GitHubClient,
  query: Query<Data>,
  variables: { readonly org: string } & Readonly<Record<string, unknown>>,
): Effect.fn.Return<QueryResult<Data>, GitHubFailed> {
  if (!client.hasCredentials) {
    return yield* new GitHubFailed({
      message: `GitHub's GraphQL API needs a token. Set GITHUB_TOKEN or GITHUB_APP_ID, and grant "${query.permission}".`,
      missingPermission: query.permission,
    })
  }
  const { apiUrl } = client.settings
  // Enterprise Server has REST under /api/v3, and GraphQL beside it.
  const url = `${apiUrl.replace(/(?<=\/api)\/v3$/, "")}/graphql`
  const response = yield* client.send({ url, body: { query: query.text, variables } })
  if (response.status !== 200) return yield* failureOf(response, query.permission)

  const { data, errors = [] } = yield* readBody(url, response.text, shaped(Answer))
  const fatal = errors.find((error) => !query.tolerates?.(error))
  if (fatal?.type === "NOT_FOUND" && fatal.path?.join() === "organization") {
    return yield* unknownOwner("org", variables.org, apiUrl)
  }
  if (fatal) return yield* queryFailed(fatal, query.permission)
  const decoded = shaped(query.data)(data)
  return decoded === undefined ? yield* notGitHub(url) : { data: decoded, errors }
})

export const isRefusal = ({ type, message }: QueryError): boolean =>
  type === "INSUFFICIENT_SCOPES" || (type === "FORBIDDEN" && isAboutPermission(message))

const queryFailed = (error: QueryError, permission: Permission): GitHubFailed => {
  const reason = sanitise(error.message, undefined)
  if (isRefusal(error)) return refused(permission, reason)
  const isTimeout = error.type === "RESOURCE_LIMITS_EXCEEDED" || /time ?d?out/i.test(error.message)
  return new GitHubFailed({
    message: `GitHub answered: ${reason}`,
    isUnavailable: error.type !== "FORBIDDEN",
    isTimeout,
  })
}

/** What every query here selects of a connection, beside its items. */
export const PAGE = "totalCount pageInfo { hasNextPage endCursor }"

export const PageFields = {
  totalCount: Schema.Int,
  pageInfo: Schema.Struct({ hasNextPage: Schema.Boolean, endCursor: Schema.NullOr(Schema.String) }),
}

export type Page = Schema.Struct.Type<typeof PageFields>

export interface PageRequest {
  readonly first: number
  readonly after: string | null
}

/** GitHub gives up on a query after ten seconds, so a page that times out is asked for again smaller. */
export const pagesOf = <P extends Page>(
  start: PageRequest,
  fetchPage: (request: PageRequest) => Effect.Effect<P, GitHubFailed>,
): Stream.Stream<P, GitHubFailed> => {
  const step = (
    request: PageRequest,
  ): Effect.Effect<readonly [P[], Option.Option<PageRequest>], GitHubFailed> =>
    fetchPage(request).pipe(
      Effect.filterOrFail(
        ({ pageInfo: { hasNextPage, endCursor } }) =>
          !hasNextPage || (endCursor !== null && endCursor !== request.after),
        () => new GitHubFailed({ message: "GitHub's pages lead in a circle" }),
      ),
      Effect.map((page): [P[], Option.Option<PageRequest>] => {
        const { hasNextPage, endCursor: after } = page.pageInfo
        return [[page], hasNextPage ? Option.some({ ...request, after }) : Option.none()]
      }),
      Effect.catchIf(
        ({ isTimeout }) => isTimeout === true && request.first > 1,
        () => step({ ...request, first: Math.ceil(request.first / 5) }),
      ),
    )
  return Stream.paginate(start, step)
}
