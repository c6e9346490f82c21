import { Effect, Redacted, Result, Schema } from "effect"
import { MonitorFailed } from "../../domain/monitoring/monitor.ts"
import { userAgent } from "../../support/package-files.ts"
import { decodeShape } from "../../support/shape.ts"
import { reasonOf, sanitise } from "../http/fetch-failure.ts"
import type { Authorization, PrometheusSettings } from "./prometheus-settings.ts"

const Sample = Schema.Struct({
  metric: Schema.Record(Schema.String, Schema.String),
  /** The time of the query in epoch seconds, and the value as text. A histogram has none. */
  value: Schema.optional(Schema.Tuple([Schema.Number, Schema.String])),
})

export type Sample = typeof Sample.Type

const Answer = Schema.fromJsonString(
  Schema.Struct({
    status: Schema.Literal("success"),
    data: Schema.Struct({ resultType: Schema.Literal("vector"), result: Schema.Array(Sample) }),
    warnings: Schema.optional(Schema.Array(Schema.String)),
  }),
)

export interface QueryResult {
  readonly samples: readonly Sample[]
  /** Any of these means that samples may be missing. */
  readonly warnings: readonly string[]
}

export const instantQuery = Effect.fnUntraced(function* (
  { url, authorization }: PrometheusSettings,
  query: string,
): Effect.fn.Return<QueryResult, MonitorFailed> {
  const headers = {
    "user-agent": userAgent,
    ...(authorization && {
      authorization: `${authorization.scheme} ${Redacted.value(authorization.credentials)}`,
    }),
  }
  const { status, text } = yield* Effect.tryPromise({
    try: async (signal) => {
      const search = new URLSearchParams({ query }).toString()
      const response = await fetch(`${url}/api/v1/query?${search}`, { headers, signal })
      return { status: response.status, text: await response.text() }
    },
    catch: (thrown) => unreachable(quotable(reasonOf(thrown), authorization)),
  }).pipe(Effect.timeoutOrElse({ duration: "30 seconds", orElse: () => unreachable("timed out") }))
  if (status !== 200) return yield* failureOf(status, quotable(text, authorization))

  const answer = decodeShape(Answer, text)
  if (Result.isFailure(answer)) return yield* notPrometheus()
  const { data, warnings = [] } = answer.success
  return { samples: data.result, warnings: warnings.map((line) => quotable(line, authorization)) }
})

/** One short line with no secret, since every reader of `syncStatus` sees it. */
const quotable = (text: string, authorization: Authorization | undefined): string => {
  const secrets = [authorization?.credentials, authorization?.password].filter(
    (secret) => secret !== undefined,
  )
  const hidden = secrets.reduce(
    (rest, secret) => rest.replaceAll(Redacted.value(secret), "<secret>"),
    text,
  )
  return sanitise(hidden, undefined).trim()
}

const unreachable = (reason: string): MonitorFailed =>
  new MonitorFailed({
    message: `Cannot reach Prometheus (${reason}). Check PROMETHEUS_URL.`,
    isUnavailable: true,
  })

const failureOf = (status: number, text: string): MonitorFailed => {
  if (status === 404) return notPrometheus()
  return status === 401 || status === 403
    ? new MonitorFailed({
        message: `Prometheus refused the credentials (${status}). Set PROMETHEUS_TOKEN, or PROMETHEUS_USERNAME and PROMETHEUS_PASSWORD.`,
        isPermanent: true,
      })
    : new MonitorFailed({ message: `Prometheus answered ${status}: ${text}`, isUnavailable: true })
}

const notPrometheus = (): MonitorFailed =>
  new MonitorFailed({
    message: "PROMETHEUS_URL did not answer as Prometheus does. Give it without /api/v1.",
  })
