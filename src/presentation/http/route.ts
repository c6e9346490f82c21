import type { IncomingMessage, ServerResponse } from "node:http"
import { Data, type Effect } from "effect"
import type { Services } from "../../application/services.ts"
import type { ErrorCode, UseCaseError } from "../shared/errors.ts"

/** A request that is turned away before any use case sees it. */
export class RequestRefused extends Data.TaggedError("RequestRefused")<{
  readonly status: number
  readonly message: string
  /** For a GraphQL client. `BAD_USER_INPUT` if left out. */
  readonly code?: ErrorCode
  readonly retryAfterSeconds?: number
}> {}

export interface RouteRequest {
  readonly message: IncomingMessage
  readonly response: ServerResponse
  readonly query: URLSearchParams
  /** What the groups of the route's `path` captured. */
  readonly params: readonly string[]
}

export interface Reply {
  readonly status: number
  readonly headers?: Readonly<Record<string, string>>
  readonly body?: string | Uint8Array
}

export interface Route {
  readonly method: "GET" | "POST"
  /** A `{name}` stands for one segment. Also the route's label in metrics and traces. */
  readonly path: string
  /**
   * Which of the gate's checks the route does without. A `probe` or static file needs no token and
   * is never limited. A `signed` route checks its sender itself, and may be reached by any name.
   */
  readonly exemption?: "probe" | "signed"
  readonly handle: (
    request: RouteRequest,
  ) => Effect.Effect<Reply, UseCaseError | RequestRefused, Services>
}

export const jsonReply = (
  status: number,
  json: unknown,
  headers: Reply["headers"] = {},
): Reply => ({
  status,
  headers: { "content-type": "application/json; charset=utf-8", ...headers },
  body: JSON.stringify(json),
})

/** In the error form of REST, or of GraphQL. */
export const refusalReply = (refusal: RequestRefused, form: "rest" | "graphql"): Reply => {
  const { status, message, code = "BAD_USER_INPUT", retryAfterSeconds } = refusal
  return jsonReply(
    status,
    form === "rest" ? { message } : { errors: [{ message, extensions: { code } }] },
    {
      ...(status === 401 && { "www-authenticate": "Bearer" }),
      ...(retryAfterSeconds !== undefined && { "retry-after": String(retryAfterSeconds) }),
    },
  )
}

export const sendReply = (response: ServerResponse, { status, headers, body }: Reply): void => {
  response.writeHead(status, headers).end(body)
}
