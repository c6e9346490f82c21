import { Cause, type Context, Effect, Exit, Option, Scope, Stream } from "effect"
import type { GraphQLError } from "graphql"
import type { Services } from "../../application/services.ts"
import type { NotFound } from "../../domain/shared/errors.ts"
import { INTERNAL_ERROR, logHiddenFailure, toPublicError, type UseCaseError } from "../errors.ts"
import { toGraphQLError } from "./graphql-errors.ts"

/** Nullable exactly when the use case can fail with `NotFound`, which the schema must then allow. */
type Resolved<A, E> = A | (E extends NotFound ? null : never)

type Reported = Exclude<UseCaseError, NotFound>

export interface GraphQLContext {
  /** Runs a use case. `NotFound` becomes null, and every other error a `GraphQLError`. */
  readonly run: <A, E extends UseCaseError = never>(
    useCase: Effect.Effect<A, E, Services>,
  ) => Promise<Resolved<A, E>>

  /** Runs a use case that yields a stream, and releases what it holds when the client leaves. */
  readonly subscribe: <A>(
    useCase: Effect.Effect<Stream.Stream<A, Reported>, Reported, Services | Scope.Scope>,
  ) => Promise<AsyncIterable<A>>
}

/** `whenEnded` completes when the client's connection is gone or the server is stopping. */
export const makeGraphQLContext = (
  services: Context.Context<Services>,
  whenEnded: Effect.Effect<void>,
): GraphQLContext => {
  const runToExit = Effect.runPromiseExitWith(services)

  const run = async <A, E extends UseCaseError>(
    useCase: Effect.Effect<A, E, Services>,
  ): Promise<Resolved<A, E>> => {
    const exit = await runToExit(Effect.tapCause(useCase, logHiddenFailure))
    if (Exit.isSuccess(exit)) return exit.value
    const error = translate(exit.cause)
    if (error === null) return null as Resolved<A, E>
    throw error
  }

  const subscribe = async <A>(
    useCase: Effect.Effect<Stream.Stream<A, Reported>, Reported, Services | Scope.Scope>,
  ): Promise<AsyncIterable<A>> => {
    const scope = Scope.makeUnsafe()
    const release = Scope.close(scope, Exit.void)
    const stream = await run(
      useCase.pipe(
        // Covers a client that leaves before the stream's first read.
        Effect.tap(() => Effect.forkIn(Effect.andThen(whenEnded, release), scope)),
        Scope.provide(scope),
        Effect.onError(() => release),
      ),
    )
    const events = stream.pipe(
      // An error as the last event reaches the client in the same form over both transports.
      Stream.catchCause((cause) =>
        Stream.fromEffect(Effect.as(logHiddenFailure(cause), translate(cause) as A)),
      ),
      Stream.interruptWhen(whenEnded),
      Stream.ensuring(release),
    )
    return Stream.toAsyncIterableWith(events, services)
  }

  return { run, subscribe }
}

const translate = (cause: Cause.Cause<UseCaseError>): GraphQLError | null => {
  const error = Option.getOrUndefined(Cause.findErrorOption(cause))
  if (error?._tag === "NotFound") return null
  return toGraphQLError(error ? toPublicError(error) : INTERNAL_ERROR)
}
