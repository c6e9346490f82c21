import { Data } from "effect"
import type { ErrorCode } from "./errors.ts"

/** A request that ends with an HTTP error. The server words it for REST or for GraphQL. */
export class Refusal extends Data.TaggedError("Refusal")<{
  readonly status: number
  readonly message: string
  /** For a GraphQL client. `BAD_USER_INPUT` if left out. */
  readonly code?: ErrorCode
  readonly retryAfterSeconds?: number
}> {}

export const unauthenticated = (message: string): Refusal =>
  new Refusal({ status: 401, code: "UNAUTHENTICATED", message })

export const forbidden = (message: string): Refusal =>
  new Refusal({ status: 403, code: "FORBIDDEN", message })

export const unavailable = (message: string): Refusal =>
  new Refusal({ status: 503, code: "UNAVAILABLE", message, retryAfterSeconds: 1 })

/** `subject` names the text in the refusal. */
export const parseJson = (text: string, subject = "The body"): unknown => {
  try {
    return JSON.parse(text)
  } catch {
    throw new Refusal({ status: 400, message: `${subject} is not valid JSON` })
  }
}
