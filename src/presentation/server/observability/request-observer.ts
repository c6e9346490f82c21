import { Clock, Context, Effect, Exit, LogLevel, Option, References, type Tracer } from "effect"
import { Headers, HttpTraceContext } from "effect/http"
import type { FastifyRequest, onRequestHookHandler } from "fastify"
import type { Metrics } from "./metrics.ts"

/** Measures and logs each request, and gives it a span while tracing is on. */
export const makeRequestObserver = (
  services: Context.Context<never>,
  metrics: Metrics,
): onRequestHookHandler => {
  const runSync = Effect.runSyncWith(services)
  const clock = Context.get(services, Clock.Clock)
  const isTracing = Context.get(services, References.TracerEnabled)
  const isLogging = runSync(LogLevel.isEnabled("Debug"))

  return (request, reply, done) => {
    // A WebSocket's handshake has no response whose end could be measured.
    if (request.ws) {
      done()
      return
    }
    const start = performance.now()
    const { id: requestId, routeOptions } = request
    const method = KNOWN_METHODS.includes(request.method) ? request.method : "other"
    const route = routeOptions.url?.replace(/:(\w+)/, "{$1}") ?? "other"
    const span = isTracing ? runSync(requestSpan(request, method, route)) : undefined
    request.span = span

    // Unlike Fastify's `onResponse`, this also sees the requests whose clients leave.
    reply.header("x-request-id", requestId).raw.once("close", () => {
      const { statusCode: status } = reply
      const millis = performance.now() - start
      metrics.requestSeconds.observe({ route, method, status }, millis / 1000)
      span?.attribute("http.response.status_code", status)
      const outcome = status < 500 ? Exit.void : Exit.fail(String(status))
      span?.end(clock.currentTimeNanosUnsafe(), outcome)
      if (!isLogging) return
      const details = { requestId, method, route, status, millis: Math.round(millis) }
      runSync(Effect.annotateLogs(Effect.logDebug("Request answered"), details))
    })
    done()
  }
}

const KNOWN_METHODS = ["POST", "GET", "HEAD", "OPTIONS"]

/** Continues the trace that a W3C `traceparent` header names. */
const requestSpan = (
  { id, headers }: FastifyRequest,
  method: string,
  route: string,
): Effect.Effect<Tracer.Span> =>
  Effect.makeSpan(`${method} ${route}`, {
    kind: "server",
    parent: Option.getOrUndefined(HttpTraceContext.w3c(Headers.fromInput(headers))),
    // The sampler decides, and may overrule the caller.
    sampled: true,
    attributes: { "http.request.method": method, "http.route": route, "repodex.request_id": id },
  })
