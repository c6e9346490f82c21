import { Effect, References } from "effect"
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
        return fiber.getRef(References.TracerEnabled) ? Effect.withSpan(work, name) : work
      })
  }

/** For what is no function of arguments, or checks its caller only in some cases. */
export const requireRight = (needed: Right): Effect.Effect<void, AccessDenied> =>
  CurrentCaller.use((caller): Effect.Effect<void, AccessDenied> =>
    may(caller, needed) ? Effect.void : accessDenied(caller, needed),
  )
