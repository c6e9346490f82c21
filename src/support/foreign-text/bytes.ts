import { text } from "node:stream/consumers"
import { Clock, Effect } from "effect"
import { checkLimit, limitExceeded, LIMITS } from "./limits.ts"

export type SizeLimit = "response" | "download"

const PACE_BYTES = 2 ** 16

/**
 * Passes on the bytes of a response. Reading them throws a `LimitExceeded` once they are too many or
 * come too slowly. Only the time spent waiting for the sender counts, so a slow reader is no fault.
 * Whoever made the request aborts it.
 */
export const boundedBytes = Effect.fnUntraced(function* <Chunk extends Uint8Array>(
  source: AsyncIterable<Chunk>,
  sizeLimit: SizeLimit,
): Effect.fn.Return<AsyncIterable<Chunk>> {
  const clock = yield* Clock.Clock
  const run = Effect.runPromiseWith(yield* Effect.context())
  const chunks = source[Symbol.asyncIterator]()
  const nextWithin = (millis: number): Promise<IteratorResult<Chunk> | undefined> =>
    run(
      Effect.timeoutOrElse(
        Effect.promise(() => chunks.next()),
        { duration: millis, orElse: () => Effect.undefined },
      ),
    )

  async function* bounded(): AsyncGenerator<Chunk> {
    const total = { bytes: 0, millis: 0 }
    let lastPace = { ...total }
    for (;;) {
      const start = clock.currentTimeMillisUnsafe()
      const next = await nextWithin(LIMITS.millisPer64KB.max - (total.millis - lastPace.millis))
      if (next === undefined) throw limitExceeded("millisPer64KB")
      if (next.done) return
      checkLimit("downloadMillis", (total.millis += clock.currentTimeMillisUnsafe() - start))
      checkLimit(sizeLimit, (total.bytes += next.value.length))
      if (total.bytes - lastPace.bytes >= PACE_BYTES) lastPace = { ...total }
      yield next.value
    }
  }
  return bounded()
})

/**
 * The whole body of a response, as UTF-8. It fails with a `LimitExceeded`, or with what `fetch`
 * throws for a body that broke off.
 */
export const readResponseText = (
  body: AsyncIterable<Uint8Array> | null,
): Effect.Effect<string, unknown> =>
  body === null
    ? Effect.succeed("")
    : Effect.flatMap(boundedBytes(body, "response"), (bytes) =>
        Effect.tryPromise({ try: () => text(bytes), catch: (thrown) => thrown }),
      )
