import { randomUUID } from "node:crypto"
import type { IncomingMessage, ServerResponse } from "node:http"
import { Clock, Effect, Exit, LogLevel, References, Tracer } from "effect"
import type { Metrics } from "./metrics.ts"

/** Gives a request its id and, while tracing is on, its span. Its end is measured and logged. */
export type ObserveRequest = (
  request: IncomingMessage,
  response: ServerResponse,
  route: string,
) => { readonly requestId: string; readonly span: Tracer.Span | undefined }

export const makeRequestObserver = Effect.fnUntraced(function* (
  metrics: Metrics,
): Effect.fn.Return<ObserveRequest> {
  const runSync = Effect.runSyncWith(yield* Effect.context())
  const clock = yield* Clock.Clock
  const isTracing = yield* References.TracerEnabled
  const isLogging = yield* LogLevel.isEnabled("Debug")

  return (request, response, route) => {
    const start = performance.now()
    const method = KNOWN_METHODS.find((known) => known === request.method) ?? "other"
    const given = request.headers["x-request-id"]
    const requestId =
      typeof given === "string" && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID()
    const span = isTracing
      ? runSync(
          Effect.makeSpan(`${method} ${route}`, {
            kind: "server",
            parent: parentSpanOf(request),
            attributes: {
              "http.request.method": method,
              "http.route": route,
              "repodex.request_id": requestId,
            },
          }),
        )
      : undefined

    response.setHeader("x-request-id", requestId).once("close", () => {
      const { statusCode: status } = response
      const millis = performance.now() - start
      metrics.requestSeconds.observe({ route, method, status }, millis / 1000)
      span?.attribute("http.response.status_code", status)
      span?.end(clock.currentTimeNanosUnsafe(), Exit.void)
      if (!isLogging) return
      const details = { requestId, method, route, status, millis: Math.round(millis) }
      runSync(Effect.annotateLogs(Effect.logDebug("Request answered"), details))
    })
    return { requestId, span }
  }
})

const KNOWN_METHODS = ["POST", "GET", "HEAD", "OPTIONS"]

/** Continues the trace that a W3C `traceparent` header names. */
const parentSpanOf = ({ headers }: IncomingMessage): Tracer.AnySpan | undefined => {
  const [, traceId, spanId, flags] =
    /^00-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})$/.exec(String(headers.traceparent)) ?? []
  return traceId && spanId && flags
    ? Tracer.externalSpan({ traceId, spanId, sampled: Number.parseInt(flags, 16) % 2 === 1 })
    : undefined
}
