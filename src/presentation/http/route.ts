import type { IncomingMessage } from "node:http"
import { Data, type Effect } from "effect"
import type { Services } from "../../application/services.ts"
import type { UseCaseError } from "../errors.ts"

/** A request that is wrong as HTTP, before any use case sees it. */
export class RequestRefused extends Data.TaggedError("RequestRefused")<{
  readonly status: number
  readonly message: string
}> {}

export interface RouteRequest {
  readonly message: IncomingMessage
  readonly url: URL
  /** What the groups of the route's `path` captured. */
  readonly params: readonly string[]
}

export interface Reply {
  readonly status: number
  readonly headers?: Readonly<Record<string, string>>
  readonly body?: string
}

export interface Route {
  readonly method: "GET" | "POST"
  readonly path: RegExp
  readonly handle: (
    request: RouteRequest,
  ) => Effect.Effect<Reply, UseCaseError | RequestRefused, Services>
}

export const jsonReply = (status: number, json: unknown): Reply => ({
  status,
  headers: { "content-type": "application/json; charset=utf-8" },
  body: JSON.stringify(json),
})
