import { Effect, Record, Redacted, Result, Schema } from "effect"
import { MonitorFailed } from "../../domain/monitoring/monitor.ts"
import { userAgent } from "../../support/package-files.ts"
import { decodeShape } from "../../support/shape.ts"
import { readResponseText } from "../../support/foreign-text/bytes.ts"
import { isInvalidJson, parseJson } from "../../support/foreign-text/json.ts"
import { LimitExceeded } from "../../support/foreign-text/limits.ts"
import { reasonOf } from "../http/fetch-failure.ts"
import type { PrometheusSettings } from "./prometheus-settings.ts"
import { quotable } from "./quotable.ts"

const Sample = Schema.Struct({
  metric: Schema.Record(Schema.String, Schema.String),
  /** The time of the query in epoch seconds, and the value as text. A histogram has none. */
  value: Schema.optional(Schema.Tuple([Schema.Number, Schema.String])),
})

export type Sample = typeof Sample.Type

const Answer = Schema.Struct({
  status: Schema.Literal("success"),
  data: Schema.Struct({ resultType: Schema.Literal("vector"), result: Schema.Array(Sample) }),
  warnings: Schema.optional(Schema.Array(Schema.String)),
})

export interface QueryResult {
  readonly samples: readonly Sample[]
  /** Any of these means that samples may be missing. */
  readonly warnings: readonly string[]
}

export const instantQuery = Effect.fnUntraced(function* (
  settings: PrometheusSettings,
  query: string,
): Effect.fn.Return<QueryResult, MonitorFailed> {
  const { status, text } = yield* send(settings, query).pipe(
    Effect.mapError((thrown) =>
      thrown instanceof LimitExceeded
        ? unreadable(thrown.message)
        : unreachable(quotable(reasonOf(thrown), settings)),
    ),
    Effect.timeoutOrElse({ duration: "30 seconds", orElse: () => unreachable("timed out") }),
  )
  if (status !== 200) return yield* failureOf(status, quotable(text, settings), settings)

  const json = parseJson(text)
  if (Result.isFailure(json)) {
    return yield* isInvalidJson(json.failure) ? notPrometheus() : unreadable(json.failure)
  }
  const answer = decodeShape(Answer, json.success)
  if (Result.isFailure(answer)) return yield* notPrometheus()
  const { data, warnings = [] } = answer.success
  return { samples: data.result, warnings: warnings.map((line) => quotable(line, settings)) }
})

/** The end of the scope aborts the request, so a response that is given up holds no connection. */
const send = Effect.fnUntraced(function* (settings: PrometheusSettings, query: string) {
  const signal = yield* Effect.abortSignal
  const url = `${settings.url}/api/v1/query?${new URLSearchParams({ query }).toString()}`
  const response = yield* Effect.tryPromise({
    try: () => fetch(url, { ...requestOptions(settings), signal }),
    catch: (thrown) => thrown,
  })
  return { status: response.status, text: yield* readResponseText(response.body) }
}, Effect.scoped)

const requestOptions = ({ authorization, headers }: PrometheusSettings): RequestInit => ({
  headers: {
    "user-agent": userAgent,
    ...Record.map(headers, Redacted.value),
    ...(authorization && {
      authorization: `${authorization.scheme} ${Redacted.value(authorization.credentials)}`,
    }),
  },
  // `fetch` keeps `Authorization` from another host, but would pass every other header on.
  redirect: Record.isEmptyReadonlyRecord(headers) ? "follow" : "manual",
})

const unreachable = (reason: string): MonitorFailed =>
  new MonitorFailed({
    message: `Cannot reach Prometheus (${reason}). Check PROMETHEUS_URL.`,
    isUnavailable: true,
  })

const unreadable = (reason: string): MonitorFailed =>
  new MonitorFailed({
    message: `Prometheus's response ${reason}. If it has too many series, narrow them with PROMETHEUS_SELECTOR.`,
    isUnavailable: true,
  })

const failureOf = (
  status: number,
  text: string,
  { selector }: PrometheusSettings,
): MonitorFailed => {
  if (status === 404) return notPrometheus()
  if (status >= 300 && status < 400) {
    return new MonitorFailed({
      message: `Prometheus redirects (${status}), and PROMETHEUS_HEADERS follow no redirect. Set PROMETHEUS_URL to the final address.`,
    })
  }
  const quote = text && `: "${text}"`
  if (status === 401 || status === 403) {
    return new MonitorFailed({
      message: `Prometheus refused the credentials (${status})${quote}. Set PROMETHEUS_TOKEN, or PROMETHEUS_USERNAME and PROMETHEUS_PASSWORD. Mimir also needs X-Scope-OrgID in PROMETHEUS_HEADERS.`,
      isPermanent: true,
    })
  }
  return status === 400 && selector.length > 0
    ? new MonitorFailed({
        message: `Prometheus refused the query (400)${quote}. Check PROMETHEUS_SELECTOR.`,
      })
    : new MonitorFailed({ message: `Prometheus answered ${status}: ${text}`, isUnavailable: true })
}

const notPrometheus = (): MonitorFailed =>
  new MonitorFailed({
    message: "PROMETHEUS_URL did not answer as Prometheus does. Give it without /api/v1.",
  })
