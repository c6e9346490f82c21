import { Effect, Queue, type Scope, Stream } from "effect"
import type { FetchFailed } from "./errors.ts"

/** Marks the place where a subscriber has missed one or more items. */
export const GAP = Symbol("gap")

/**
 * Subscribes until the scope closes. The stream has what `select` makes of each item that is
 * published once this succeeds. An item for which it returns undefined takes no place in the
 * subscriber's backlog, and so can never cause a gap.
 */
export type Feed<A> = <B>(
  select: (item: A) => B | undefined,
) => Effect.Effect<Stream.Stream<B | typeof GAP>, FetchFailed, Scope.Scope>

export type ChangeKind = "SAVED" | "DELETED" | "RESET"

/** Past this many changes in one write, fetching again is cheaper for a client than following along. */
export const MAX_NOTICES_PER_WRITE = 100

/** How many items may wait for one subscriber. */
export const FEED_BACKLOG = 2048

/** Publishes items without waiting. A subscriber that falls behind gets a `GAP`. */
export class Subscribers<A> {
  readonly #receivers = new Set<(item: A | typeof GAP) => void>()
  readonly #backlog: number

  constructor(backlog: number = FEED_BACKLOG) {
    this.#backlog = backlog
  }

  readonly feed: Feed<A> = <B>(select: (item: A) => B | undefined) =>
    Effect.flatMap(Queue.dropping<B | typeof GAP>(this.#backlog + 1), (queue) => {
      const receive = (item: A | typeof GAP): void => {
        const selected = item === GAP ? GAP : select(item)
        if (selected === undefined) return
        // The last free place goes to a gap, which then also stands for all that is dropped behind it.
        Queue.offerUnsafe(queue, Queue.sizeUnsafe(queue) < this.#backlog ? selected : GAP)
      }
      return Effect.acquireRelease(
        Effect.sync(() => this.#receivers.add(receive)),
        () => Effect.sync(() => this.#receivers.delete(receive)),
      ).pipe(Effect.as(Stream.fromQueue(queue)))
    })

  publish(item: A | typeof GAP): void {
    for (const receive of this.#receivers) receive(item)
  }
}
