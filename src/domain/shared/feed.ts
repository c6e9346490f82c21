import { Effect, Queue, type Scope, Stream } from "effect"
import type { FetchFailed } from "./errors.ts"

/** Stands where a subscriber has missed one or more items. */
export const GAP = Symbol("gap")

/** Subscribes until the scope closes. The stream has all that is published once this succeeds. */
export type Feed<A> = Effect.Effect<Stream.Stream<A | typeof GAP>, FetchFailed, Scope.Scope>

/** How many items may wait for one subscriber. */
export const FEED_BACKLOG = 2048

/** Hands items to subscribers without waiting for any. One that falls behind gets a `GAP`. */
export class Subscribers<A> {
  readonly #queues = new Set<Queue.Queue<A | typeof GAP>>()

  readonly feed: Feed<A> = Effect.acquireRelease(
    Effect.tap(Queue.dropping<A | typeof GAP>(FEED_BACKLOG + 1), (queue) =>
      Effect.sync(() => this.#queues.add(queue)),
    ),
    (queue) => Effect.sync(() => this.#queues.delete(queue)),
  ).pipe(Effect.map(Stream.fromQueue))

  publish(item: A | typeof GAP): void {
    for (const queue of this.#queues) {
      // The last free place goes to a gap, which then also stands for all that is dropped behind it.
      Queue.offerUnsafe(queue, Queue.sizeUnsafe(queue) < FEED_BACKLOG ? item : GAP)
    }
  }
}
