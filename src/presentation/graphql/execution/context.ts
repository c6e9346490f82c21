import { type Cause, Effect, Exit, Scope, Stream } from "effect"
import type { GraphQLError } from "graphql"
import type { Services } from "../../../application/services.ts"
import type { NotFound } from "../../../domain/shared/errors.ts"
import { type Operation, reportFailure } from "../../access/operation.ts"
import { errorIn, type UseCaseError } from "../../shared/errors.ts"
import { toGraphQLError } from "./errors.ts"

/** Nullable exactly when the use case can fail with `NotFound`, which the schema must then allow. */
type Resolved<A, E> = A | (E extends NotFound ? null : never)

type Subscribe<A, E = Exclude<UseCaseError, NotFound>> = Effect.Effect<
  Stream.Stream<A, E>,
  E,
  Services | Scope.Scope
>

export interface GraphQLContext {
  /** Runs a use case. `NotFound` becomes null, and every other error a `GraphQLError`. */
  readonly run: <A, E extends UseCaseError = never>(
    useCase: Effect.Effect<A, E, Services>,
  ) => Promise<Resolved<A, E>>

  /** Runs a use case that yields a stream, and releases what it holds when the client leaves. */
  readonly subscribe: <A>(useCase: Subscribe<A>) => Promise<AsyncIterable<A>>

  /** Keeps the rest of the operation from queueing behind readers. */
  readonly markAsWrite: () => void

  /** Logs what a client must not see of a failure, and returns what it may. */
  readonly report: (cause: Cause.Cause<UseCaseError>) => GraphQLError
}

export const makeGraphQLContext = (operation: Operation): GraphQLContext => ({
  run: (useCase) => run(operation, useCase),
  subscribe: (useCase) => subscribe(operation, useCase),
  markAsWrite: () => operation.markAsWrite(),
  report: (cause) => report(operation, cause),
})

const run = async <A, E extends UseCaseError>(
  operation: Operation,
  useCase: Effect.Effect<A, E, Services>,
): Promise<Resolved<A, E>> => {
  const exit = await operation.run(useCase)
  if (Exit.isSuccess(exit)) return exit.value
  if (errorIn(exit.cause)?._tag === "NotFound") return null as Resolved<A, E>
  throw report(operation, exit.cause)
}

const subscribe = async <A>(
  operation: Operation,
  useCase: Subscribe<A>,
): Promise<AsyncIterable<A>> => {
  const scope = Scope.makeUnsafe()
  const release = Scope.close(scope, Exit.void)
  const stream = await run(
    operation,
    Effect.andThen(operation.holdSubscription(), useCase).pipe(
      // Covers a client that leaves before the stream's first read.
      Effect.tap(() =>
        Effect.forkIn(Effect.andThen(Effect.ignore(operation.whenEnded()), release), scope),
      ),
      Scope.provide(scope),
      Effect.onError(() => release),
    ),
  )
  const events = stream.pipe(
    Stream.interruptWhen(operation.whenEnded()),
    // An error as the last event reaches the client in the same form over both transports.
    Stream.catchCause((cause) => Stream.sync(() => report(operation, cause) as A)),
    Stream.ensuring(release),
  )
  return Stream.toAsyncIterableWith(events, operation.details.services)
}

const report = (operation: Operation, cause: Cause.Cause<UseCaseError>): GraphQLError =>
  toGraphQLError(reportFailure(operation.details, cause))
