import { Cause, type Context, Effect, Exit, Option, Scope, Stream } from "effect"
import type { GraphQLError } from "graphql"
import type { Services } from "../../../application/services.ts"
import type { NotFound } from "../../../domain/shared/errors.ts"
import {
  INTERNAL_ERROR,
  logHiddenFailure,
  toPublicError,
  type UseCaseError,
} from "../../shared/errors.ts"
import { toGraphQLError } from "./errors.ts"

/** Nullable exactly when the use case can fail with `NotFound`, which the schema must then allow. */
type Resolved<A, E> = A | (E extends NotFound ? null : never)

type Reported = Exclude<UseCaseError, NotFound>

type Watch<A> = Effect.Effect<Stream.Stream<A, Reported>, Reported, Services | Scope.Scope>

export interface GraphQLContext {
  /** Runs a use case. `NotFound` becomes null, and every other error a `GraphQLError`. */
  readonly run: <A, E extends UseCaseError = never>(
    useCase: Effect.Effect<A, E, Services>,
  ) => Promise<Resolved<A, E>>

  /** Runs a use case that yields a stream, and releases what it holds when the client leaves. */
  readonly subscribe: <A>(useCase: Watch<A>) => Promise<AsyncIterable<A>>

  /** Logs what a client must not see of a failure, and returns what it may. */
  readonly report: (cause: Cause.Cause<UseCaseError>) => GraphQLError
}

/** One operation of one caller, as its transport has admitted it. */
export interface Visit {
  readonly requestId: string
  /** With the caller. */
  readonly services: Context.Context<Services>
  readonly holdSubscription: () => Effect.Effect<void, Reported, Scope.Scope>
  /** Succeeds when the client is gone or the server stops, and fails when the caller's token expires. */
  readonly whenEnded: () => Effect.Effect<void, Reported>
}

export const makeGraphQLContext = (visit: Visit): GraphQLContext => ({
  run: (useCase) => run(visit, useCase),
  subscribe: (useCase) => subscribe(visit, useCase),
  report: (cause) => report(visit, cause),
})

const run = <A, E extends UseCaseError>(
  visit: Visit,
  useCase: Effect.Effect<A, E, Services>,
): Promise<Resolved<A, E>> =>
  new Promise((resolve, reject) => {
    Effect.runForkWith(visit.services)(useCase).addObserver((exit) => {
      if (Exit.isSuccess(exit)) resolve(exit.value)
      else if (errorIn(exit.cause)?._tag === "NotFound") resolve(null as Resolved<A, E>)
      else reject(report(visit, exit.cause))
    })
  })

const subscribe = async <A>(visit: Visit, useCase: Watch<A>): Promise<AsyncIterable<A>> => {
  const scope = Scope.makeUnsafe()
  const release = Scope.close(scope, Exit.void)
  const stream = await run(
    visit,
    Effect.andThen(visit.holdSubscription(), useCase).pipe(
      // Covers a client that leaves before the stream's first read.
      Effect.tap(() =>
        Effect.forkIn(Effect.andThen(Effect.ignore(visit.whenEnded()), release), scope),
      ),
      Scope.provide(scope),
      Effect.onError(() => release),
    ),
  )
  const events = stream.pipe(
    Stream.interruptWhen(visit.whenEnded()),
    // An error as the last event reaches the client in the same form over both transports.
    Stream.catchCause((cause) => Stream.sync(() => report(visit, cause) as A)),
    Stream.ensuring(release),
  )
  return Stream.toAsyncIterableWith(events, visit.services)
}

const report = ({ services, requestId }: Visit, cause: Cause.Cause<UseCaseError>): GraphQLError => {
  Effect.runForkWith(services)(Effect.annotateLogs(logHiddenFailure(cause), { requestId }))
  const error = errorIn(cause)
  const shown = error && error._tag !== "NotFound" ? toPublicError(error) : INTERNAL_ERROR
  const isMasked = shown.code === "INTERNAL_SERVER_ERROR" || shown.code === "UNAVAILABLE"
  return toGraphQLError(isMasked ? { ...shown, requestId } : shown)
}

const errorIn = (cause: Cause.Cause<UseCaseError>): UseCaseError | undefined =>
  Option.getOrUndefined(Cause.findErrorOption(cause))
