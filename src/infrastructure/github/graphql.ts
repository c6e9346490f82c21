import { Effect, Option, Predicate, Schema, Stream } from "effect"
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
import type { PageKind } from "./page-sizes.ts"

export interface Query<Data> {
  readonly text: string
  readonly data: Schema.Decoder<Data>
  /** What to grant if GitHub refuses the query. */
  readonly permission: Permission
  /** Whether an error costs only the field that it names. By default any error fails the query. */
  readonly tolerates?: (error: QueryError) => boolean
  /** Makes null of the innermost list item around each error, so that no half of one is believed. */
  readonly dropsFailedItems?: boolean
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

/**
 * A variable `org` is taken to be the login of the organisation that the query asks for. With a
 * `pageSize` above one, a timeout fails at once, so that the caller can ask for less.
 */
export const runQuery = Effect.fnUntraced(function* <Data>(
  client: GitHubClient,
  query: Query<Data>,
  variables: { readonly org: string } & Readonly<Record<string, unknown>>,
  pageSize = 1,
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
  const response = yield* client.send({
    url,
    body: { query: query.text, variables },
    canShrink: pageSize > 1,
  })
  if (response.status !== 200) return yield* failureOf(response, query.permission)

  const { data, errors = [] } = yield* readBody(url, response.text, shaped(Answer))
  const fatal = errors.find((error) => isTimeout(error) || !query.tolerates?.(error))
  if (fatal?.type === "NOT_FOUND" && fatal.path?.join() === "organization") {
    return yield* unknownOwner("org", variables.org, apiUrl)
  }
  if (fatal) return yield* queryFailed(fatal, query.permission)
  if (query.dropsFailedItems) for (const error of errors) dropItemAround(error, data)
  const decoded = shaped(query.data)(data)
  if (decoded !== undefined) return { data: decoded, errors }
  // A null spreads upwards through fields that cannot be null, and may take the whole list along.
  return yield* errors[0] ? queryFailed(errors[0], query.permission) : notGitHub(url)
})

export const isInListItem = ({ path }: QueryError): boolean =>
  path?.some(Predicate.isNumber) ?? false

const dropItemAround = ({ path }: QueryError, data: unknown): void => {
  const steps = path?.slice(0, path.findLastIndex(Predicate.isNumber) + 1) ?? []
  const index = steps.pop()
  const list = steps.reduce(
    (parent, key) => (Predicate.hasProperty(parent, key) ? parent[key] : undefined),
    data,
  )
  if (Array.isArray(list) && Predicate.isNumber(index) && index in list) list[index] = null
}

/** GitHub's own words in brackets, to end a sentence with. Empty if it gave none. */
export const reasonIn = (error: QueryError | undefined): string =>
  error ? ` (${sanitise(error.message, undefined)})` : ""

/** `NOT_FOUND` quotes a name, which may hold any word. */
const isTimeout = ({ type, message }: QueryError): boolean =>
  type === "RESOURCE_LIMITS_EXCEEDED" || (type !== "NOT_FOUND" && /timed? ?out/i.test(message))

export const isRefusal = ({ type, message }: QueryError): boolean =>
  type === "INSUFFICIENT_SCOPES" || (type === "FORBIDDEN" && isAboutPermission(message))

const queryFailed = (error: QueryError, permission: Permission): GitHubFailed => {
  const reason = sanitise(error.message, undefined)
  if (isRefusal(error)) return refused(permission, reason)
  return new GitHubFailed({
    message: `GitHub answered: ${reason}`,
    isUnavailable: error.type !== "FORBIDDEN",
    isTooLarge: isTimeout(error),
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

/** The pages of a connection that follow the cursor `start`, each as large as GitHub manages. */
export const pagesOf = <P extends Page>(
  client: GitHubClient,
  kind: PageKind,
  start: string | null,
  fetchPage: (request: PageRequest) => Effect.Effect<P, GitHubFailed>,
): Stream.Stream<P, GitHubFailed> =>
  Stream.paginate(start, (after) =>
    client
      .withPageSize(kind, (first) => fetchPage({ first, after }))
      .pipe(
        Effect.filterOrFail(
          ({ pageInfo: { hasNextPage, endCursor } }) =>
            !hasNextPage || (endCursor !== null && endCursor !== after),
          () => new GitHubFailed({ message: "GitHub's pages lead in a circle" }),
        ),
        Effect.map((page) => {
          const { hasNextPage, endCursor } = page.pageInfo
          return [[page], hasNextPage ? Option.some(endCursor) : Option.none()] as const
        }),
      ),
  )
