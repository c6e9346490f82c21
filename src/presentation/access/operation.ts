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

interface OperationDetails {
  readonly requestId: string
  /** Includes the caller, and has the ports for readers. */
  readonly services: Context.Context<Services>
  /** The same with the ports that readers cannot hold up. */
  readonly servicesForWrite: () => Context.Context<Services>
  readonly caller: Caller
  /** Whom the limits count the caller as. */
  readonly callerKey: string
  readonly connection: Connection
  readonly capacity: Capacity
}

/**
 * One admitted HTTP request, or one operation on a WebSocket. It counts as a request in flight until
 * it is released and its use cases have ended, even if its client has left.
 */
export class Operation {
  readonly details: OperationDetails
  #services: Context.Context<Services>
  #running = 0
  #isReleased = false
  #isSubscription = false
  #isCounted = false

  constructor(details: OperationDetails) {
    this.details = details
    this.#services = details.services
    this.#recount()
  }

  get isSubscription(): boolean {
    return this.#isSubscription
  }

  /** From here on its use cases, also those that only read, do not queue behind readers. */
  markAsWrite(): void {
    this.#services = this.details.servicesForWrite()
  }

  /** Never rejects. */
  run<A, E>(useCase: Effect.Effect<A, E, Services>): Promise<Exit.Exit<A, E>> {
    this.#running++
    this.#recount()
    return new Promise((resolve) => {
      Effect.runForkWith(this.#services)(useCase).addObserver((exit) => {
        this.#running--
        this.#recount()
        resolve(exit)
      })
    })
  }

  /** Says that the transport has nothing more to do for the operation. */
  release(): void {
    this.#isReleased = true
    this.#recount()
  }

  /** From here on the operation counts as a subscription, and no longer as a request. */
  holdSubscription(): Effect.Effect<void, TooManySubscriptions, Scope.Scope> {
    const { capacity, caller, callerKey } = this.details
    return Effect.map(capacity.holdSubscription(caller, callerKey), () => {
      this.#isSubscription = true
      this.#recount()
    })
  }

  /** Succeeds when the client is gone, and fails when the caller's token expires. */
  whenEnded(): Effect.Effect<void, Unauthenticated> {
    return Effect.raceFirst(whenClosed(this.details.connection), whenExpired(this.details.caller))
  }

  #recount(): void {
    const isCounted = !this.#isSubscription && (!this.#isReleased || this.#running > 0)
    if (isCounted === this.#isCounted) return
    this.#isCounted = isCounted
    this.details.capacity.requests.count(this.details.caller, isCounted ? 1 : -1)
  }
}

/** Logs what a client must not see of a failure, and returns what it may. */
export const reportFailure = (
  { services, requestId }: Pick<OperationDetails, "services" | "requestId">,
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
