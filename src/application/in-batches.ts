import { Stream } from "effect"

/** A batch ends at whichever of these limits it reaches first. */
export interface BatchLimits {
  readonly items: number
  readonly size: number
}

/** Groups a stream for bulk writes. The next batch is read while one is being stored. */
export const inBatches =
  <A>(limits: BatchLimits, sizeOf: (item: A) => number) =>
  <E, R>(items: Stream.Stream<A, E, R>): Stream.Stream<readonly A[], E, R> =>
    Stream.mapAccum(
      items,
      (): { items: A[]; size: number } => ({ items: [], size: 0 }),
      (batch, item) => {
        batch.items.push(item)
        batch.size += sizeOf(item)
        const isFull = batch.items.length >= limits.items || batch.size >= limits.size
        return isFull ? [{ items: [], size: 0 }, [batch.items]] : [batch, []]
      },
      { onHalt: (batch) => (batch.items.length > 0 ? [batch.items] : []) },
    ).pipe(Stream.rechunk(1), Stream.buffer({ capacity: 1 }))
