import { Effect, Predicate, References } from "effect"
import {
  type AccessDenied,
  accessDenied,
  CurrentCaller,
  may,
  type Right,
} from "../domain/shared/access.ts"

/**
 * Like `Effect.fn`, for a use case: it cannot be declared without the right that its caller needs.
 * It also captures no stack and makes a span only while tracing is on, since one request can run
 * hundreds of use cases.
 */
export const useCase =
  (name: string, needed: Right) =>
  <Args extends unknown[], A, E, R>(body: (...args: Args) => Effect.fn.Return<A, E, R>) => {
    const begin = Effect.fnUntraced(body)
    return (...args: Args): Effect.Effect<A, E | AccessDenied, R> =>
      Effect.withFiber((fiber): Effect.Effect<A, E | AccessDenied, R> => {
        const caller = fiber.getRef(CurrentCaller)
        if (!may(caller, needed)) return accessDenied(caller, needed)
        const work = begin(...args)
        return fiber.getRef(References.TracerEnabled) ? inSpan(name, work) : work
      })
  }

/** Checks the caller's right where `useCase` does not fit, as in a stream or before a body is read. */
export const requireRight = (needed: Right): Effect.Effect<void, AccessDenied> =>
  CurrentCaller.use((caller): Effect.Effect<void, AccessDenied> =>
    may(caller, needed) ? Effect.void : accessDenied(caller, needed),
  )

/** An expected failure leaves only its tag in the span: its message may quote the caller's input. */
const inSpan = <A, E, R>(name: string, work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  work.pipe(
    Effect.tapError((error) =>
      Effect.annotateCurrentSpan(
        "error.type",
        Predicate.hasProperty(error, "_tag") ? error._tag : "",
      ),
    ),
    Effect.result,
    Effect.withSpan(name),
    Effect.flatMap(Effect.fromResult),
  )
