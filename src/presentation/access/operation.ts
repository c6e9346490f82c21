import type { EventEmitter } from "node:events"
import { type Cause, type Context, Effect, type Exit, type Scope } from "effect"
import type { Services } from "../../application/services.ts"
import { type Caller, Unauthenticated } from "../../domain/shared/access.ts"
import {
  errorIn,
  INTERNAL_ERROR,
  logHiddenFailure,
  type PublicError,
  type TooManySubscriptions,
  toPublicError,
  type UseCaseError,
} from "../shared/errors.ts"
import type { Capacity } from "./capacity.ts"

/** An HTTP response or a WebSocket. It emits `close` when the client is gone. */
export type Connection = EventEmitter &
  ({ closed: boolean } | { readyState: number; CLOSED: number })

/** One admitted HTTP request, or one operation on a WebSocket. */
export interface Operation {
  readonly requestId: string
  /** With the caller. */
  readonly services: Context.Context<Services>
  /** The operation counts toward the server's load until the use case ends, even if its client leaves. */
  readonly fork: <A, E>(
    useCase: Effect.Effect<A, E, Services>,
    onExit: (exit: Exit.Exit<A, E>) => void,
  ) => void
  /** Says that the transport has nothing more to do for the operation. It may be said twice. */
  readonly release: () => void
  /** From here on the operation counts as a subscription, and no longer as a request. */
  readonly holdSubscription: () => Effect.Effect<void, TooManySubscriptions, Scope.Scope>
  /** Succeeds when the client is gone, and fails when the caller's token expires. */
  readonly whenEnded: () => Effect.Effect<void, Unauthenticated>
}

interface OperationDetails extends Pick<Operation, "requestId" | "services"> {
  readonly caller: Caller
  readonly callerKey: string
  readonly connection: Connection
}

export const makeOperation = (
  capacity: Capacity,
  { requestId, services, caller, callerKey, connection }: OperationDetails,
): Operation => {
  let holds = 0
  let isSubscription = false
  const hold = (): (() => void) => {
    let isHeld = !isSubscription
    if (isHeld && holds++ === 0) capacity.requests.count(caller, 1)
    return () => {
      if (isHeld && --holds === 0) capacity.requests.count(caller, -1)
      isHeld = false
    }
  }
  const release = hold()

  return {
    requestId,
    services,
    release,
    fork: (useCase, onExit) => {
      const releaseUseCase = hold()
      Effect.runForkWith(services)(useCase).addObserver((exit) => {
        releaseUseCase()
        onExit(exit)
      })
    },
    holdSubscription: () =>
      Effect.map(capacity.holdSubscription(caller, callerKey), () => {
        isSubscription = true
        release()
      }),
    whenEnded: () => Effect.raceFirst(whenClosed(connection), whenExpired(caller)),
  }
}

/** Logs what a client must not see of a failure, and returns what it may. */
export const reportFailure = (
  { services, requestId }: Pick<Operation, "services" | "requestId">,
  cause: Cause.Cause<UseCaseError>,
): PublicError => {
  Effect.runForkWith(services)(Effect.annotateLogs(logHiddenFailure(cause), { requestId }))
  const error = errorIn(cause)
  const shown = error && error._tag !== "NotFound" ? toPublicError(error) : INTERNAL_ERROR
  const isMasked = shown.code === "INTERNAL_SERVER_ERROR" || shown.code === "UNAVAILABLE"
  return isMasked ? { ...shown, requestId } : shown
}

export const tokenExpired = (): Unauthenticated =>
  new Unauthenticated({ message: "The token has expired" })

const whenExpired = ({ expiresAt }: Caller): Effect.Effect<never, Unauthenticated> =>
  expiresAt === undefined
    ? Effect.never
    : Effect.flatMap(Effect.sleep(Math.max(expiresAt - Date.now(), 0)), tokenExpired)

const whenClosed = (connection: Connection): Effect.Effect<void> =>
  Effect.callback((resume) => {
    const onClose = (): void => resume(Effect.void)
    const isClosed =
      "closed" in connection ? connection.closed : connection.readyState === connection.CLOSED
    if (isClosed) onClose()
    else connection.once("close", onClose)
    return Effect.sync(() => connection.off("close", onClose))
  })
