import { type Effect, Stream } from "effect"

/** Leaves a store ready for reads when a stream of writes ends, also if that breaks off. */
export const optimizeAfter =
  <Store>(optimize: Effect.Effect<void, never, Store>) =>
  <A, E, R>(writes: Stream.Stream<A, E, R>): Stream.Stream<A, E, R | Store> =>
    writes.pipe(
      Stream.tapError(() => optimize),
      Stream.onEnd(optimize),
    )
