import { Cause, Data, Effect, Option } from "effect"
import type { EventsMissed } from "../../domain/monitoring/service-event.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type {
  FetchFailed,
  InputFault,
  InvalidId,
  InvalidPageNumber,
  InvalidPageSize,
  NameTaken,
  NotFound,
  SaveFailed,
  ValidationFailed,
} from "../../domain/shared/errors.ts"
import type { SlugTaken, VersionConflict } from "../../domain/teams/team.ts"

export class TooManySubscriptions extends Data.TaggedError("TooManySubscriptions")<{
  readonly message: string
}> {}

/** Every error that GraphQL and REST translate. A use case with any other does not compile there. */
export type UseCaseError =
  | InvalidId
  | InvalidPageNumber
  | InvalidPageSize
  | ValidationFailed
  | NameTaken
  | SlugTaken
  | VersionConflict
  | EventsMissed
  | AccessDenied
  | TooManySubscriptions
  | NotFound
  | FetchFailed
  | SaveFailed

export type ErrorCode =
  | "BAD_USER_INPUT"
  | "CONFLICT"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "TOO_COMPLEX"
  | "RATE_LIMITED"
  | "UNAVAILABLE"
  | "INTERNAL_SERVER_ERROR"

/** All that a client may learn of a failure. */
export interface PublicError {
  readonly code: ErrorCode
  readonly message: string
  readonly reason?: string
  readonly field?: string
  /** For bad input: every field at fault, of which `field` is the first. */
  readonly fields?: readonly InputFault[]
  /** The key under which the log has the details of a masked error. */
  readonly requestId?: string
}

export const INTERNAL_ERROR: PublicError = {
  code: "INTERNAL_SERVER_ERROR",
  message: "Internal server error",
}

export const toPublicError = (error: Exclude<UseCaseError, NotFound>): PublicError => {
  const { _tag: reason, message } = error
  switch (error._tag) {
    case "InvalidId":
    case "InvalidPageNumber":
    case "InvalidPageSize":
    case "ValidationFailed": {
      const faults = error._tag === "ValidationFailed" ? error.faults : [error]
      const fields = faults.map((fault) => ({
        field: fault.field,
        message: shorten(fault.message),
      }))
      return { code: "BAD_USER_INPUT", message, reason, field: error.field, fields }
    }
    case "NameTaken":
    case "SlugTaken":
    case "VersionConflict":
      return { code: "CONFLICT", message, reason, field: error.field }
    case "Unauthenticated":
      return { code: "UNAUTHENTICATED", message, reason }
    case "Forbidden":
      return { code: "FORBIDDEN", message, reason }
    case "TooManySubscriptions":
      return { code: "RATE_LIMITED", message, reason }
    case "EventsMissed":
      return { code: "UNAVAILABLE", message, reason }
    case "FetchFailed":
    case "SaveFailed":
      return error.isUnavailable
        ? { code: "UNAVAILABLE", message: unavailableMessage(error), reason }
        : { ...INTERNAL_ERROR, reason }
  }
}

const unavailableMessage = ({ exceededLimit }: FetchFailed | SaveFailed): string =>
  exceededLimit
    ? `The database did not answer within ${exceededLimit}`
    : "The database is unavailable. Try again soon."

export const errorIn = <E>(cause: Cause.Cause<E>): E | undefined =>
  Option.getOrUndefined(Cause.findErrorOption(cause))

/** Logs what `toPublicError` hides from the client: storage faults and defects. */
export const logHiddenFailure = (cause: Cause.Cause<UseCaseError>): Effect.Effect<void> => {
  const error = errorIn(cause)
  if (error) return "isUnavailable" in error ? Effect.logError(error.message) : Effect.void
  return Cause.hasInterruptsOnly(cause) ? Effect.void : Effect.logError(Cause.pretty(cause))
}

const MAX_MESSAGE_LENGTH = 400

/** A message may quote input of any length. Its two ends say where the fault is and what it is. */
export const shorten = (message: string): string =>
  message.length <= MAX_MESSAGE_LENGTH
    ? message
    : `${message.slice(0, MAX_MESSAGE_LENGTH / 2)} … ${message.slice(-MAX_MESSAGE_LENGTH / 2)}`
