import { Readable } from "node:stream"
import { buffer } from "node:stream/consumers"
import type { ReadableStream } from "node:stream/web"
import { Data, Effect, type Scope } from "effect"
import { userAgent } from "../../support/package-files.ts"
import { boundedBytes, type SizeLimit } from "../../support/foreign-text/bytes.ts"
import { LimitExceeded } from "../../support/foreign-text/limits.ts"
import { reasonOf } from "./fetch-failure.ts"
import { fetchThrough, proxyFor } from "./proxy.ts"

/** The message names the host alone, since the rest of a URL may be a secret. */
export class DownloadFailed extends Data.TaggedError("DownloadFailed")<{
  readonly message: string
  /** Undefined if there was no answer. */
  readonly status?: number
}> {}

/**
 * The body at a URL, fetched without credentials and through the proxy that the environment names
 * for it. Reading it throws if it breaks off, or is too large or too slow.
 */
export const download = Effect.fnUntraced(function* (
  url: URL,
  sizeLimit: SizeLimit = "download",
): Effect.fn.Return<AsyncIterable<Buffer>, DownloadFailed, Scope.Scope> {
  const proxy = yield* Effect.mapError(
    proxyFor(url),
    ({ message }) => new DownloadFailed({ message }),
  )
  const send = proxy ? yield* fetchThrough(proxy) : fetch
  const signal = yield* Effect.abortSignal
  const { status, body } = yield* Effect.tryPromise({
    try: () => send(url.href, { signal, headers: { "user-agent": userAgent } }),
    catch: (thrown) =>
      new DownloadFailed({ message: `Cannot reach ${url.host} (${reasonOf(thrown)})` }),
  })
  if (status !== 200 || body === null) {
    return yield* new DownloadFailed({ message: `${url.host} answered ${status}`, status })
  }
  // The end of the scope aborts a body that was not read to its end, which is no fault.
  const bytes = Readable.fromWeb(body as ReadableStream).on("error", () => undefined)
  return yield* boundedBytes<Buffer>(bytes, sizeLimit)
})

/** Like `download`, for a body that is held in memory. Only one that is too large is a `LimitExceeded`. */
export const downloadWhole = (url: URL): Effect.Effect<Buffer, DownloadFailed | LimitExceeded> =>
  Effect.scoped(
    Effect.flatMap(download(url, "response"), (body) =>
      Effect.tryPromise({
        try: () => buffer(body),
        catch: (thrown) =>
          thrown instanceof LimitExceeded && thrown.limit === "response"
            ? thrown
            : new DownloadFailed({ message: reasonOf(thrown) }),
      }),
    ),
  )
