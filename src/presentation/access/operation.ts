import type { EventEmitter } from "node:events"
import { Context, Deferred, Effect, Tracer } from "effect"
import type { Services } from "../../application/services.ts"
import { type Caller, CurrentCaller, Unauthenticated } from "../../domain/shared/access.ts"
import type { Visit } from "../graphql/execution/context.ts"
import type { Visitor } from "./admission.ts"
import type { Capacity } from "./capacity.ts"

export interface VisitDetails {
  readonly visitor: Visitor
  readonly requestId: string
  readonly span?: Tracer.AnySpan | undefined
  /** Emits `close` when the client is gone. */
  readonly connection: EventEmitter
  readonly isClosed: () => boolean
  readonly onSubscribed?: () => void
}

export type BeginVisit = (details: VisitDetails) => Visit

/** `stopping` completes when the server shuts down. */
export const makeVisits = (
  services: Context.Context<Services>,
  capacity: Capacity,
  stopping: Deferred.Deferred<undefined>,
): BeginVisit => {
  // There are only a few kinds of caller, so each one's services are put together once.
  const byCaller = new WeakMap<Caller, Context.Context<Services>>()
  const servicesOf = (caller: Caller): Context.Context<Services> => {
    const own = byCaller.get(caller) ?? Context.add(services, CurrentCaller, caller)
    byCaller.set(caller, own)
    return own
  }

  return ({ visitor, requestId, span, connection, isClosed, onSubscribed }) => ({
    requestId,
    services: span
      ? Context.add(servicesOf(visitor.caller), Tracer.ParentSpan, span)
      : servicesOf(visitor.caller),
    holdSubscription: () =>
      Effect.tap(capacity.holdSubscription(visitor.key), () => Effect.sync(() => onSubscribed?.())),
    whenEnded: () =>
      Effect.raceAllFirst([
        Deferred.await(stopping),
        whenClosed(connection, isClosed),
        whenExpired(visitor),
      ]),
  })
}

export const tokenExpired = (): Unauthenticated =>
  new Unauthenticated({ message: "The token has expired" })

const whenExpired = ({ expiresAt }: Visitor): Effect.Effect<never, Unauthenticated> =>
  expiresAt === undefined
    ? Effect.never
    : Effect.flatMap(Effect.sleep(Math.max(expiresAt - Date.now(), 0)), tokenExpired)

const whenClosed = (connection: EventEmitter, isClosed: () => boolean): Effect.Effect<void> =>
  Effect.callback((resume) => {
    const onClose = (): void => resume(Effect.void)
    if (isClosed()) onClose()
    else connection.once("close", onClose)
    return Effect.sync(() => connection.off("close", onClose))
  })
