import { createHash } from "node:crypto"
import { Array, Effect, Layer, Redacted } from "effect"
import { Monitor, type MonitorFailed, type Observation } from "../../domain/monitoring/monitor.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { instantQuery, type QueryResult } from "./instant-query.ts"
import type { PrometheusSettings } from "./prometheus-settings.ts"
import { queriesOf } from "./queries.ts"
import { keyOf, teamOf, toAlert, toTarget, upTimeOf } from "./samples.ts"

type Results = Readonly<
  Record<"up" | "probes" | "unlabelledProbes" | "alerts" | "starts", QueryResult>
>

export const prometheusMonitor = (settings: PrometheusSettings): Layer.Layer<Monitor> => {
  const queries = queriesOf(settings)
  const run = (query: string | undefined): Effect.Effect<QueryResult, MonitorFailed> =>
    query === undefined
      ? Effect.succeed({ samples: [], warnings: [] })
      : instantQuery(settings, query)
  return Layer.succeed(Monitor, {
    address: addressOf(settings),
    observe: Effect.all(
      {
        up: run(queries.up),
        probes: run(queries.probes),
        unlabelledProbes: run(queries.unlabelledProbes),
        alerts: run(queries.alerts),
        starts: run(queries.starts),
      },
      // More responses at the limit of their size would not fit the heap together.
      { concurrency: 2 },
    ).pipe(Effect.map((results) => toObservation(results, settings))),
    excluded: Effect.map(run(queries.excluded), ({ samples }) =>
      Array.getSuccesses(samples.map((each) => toTarget(each, settings.labels))),
    ),
  })
}

/** Each tenant of Mimir has targets of its own. Like any header's value, its name is not stored. */
const addressOf = ({ url, headers }: PrometheusSettings): string => {
  const tenant = headers["x-scope-orgid"]
  if (tenant === undefined) return url
  return `${url}#${createHash("sha256").update(Redacted.value(tenant)).digest("hex")}`
}

const toObservation = (
  { up, probes, unlabelledProbes, alerts, starts }: Results,
  { labels, selector }: PrometheusSettings,
): Observation => {
  const scraped = new Set(up.samples.map((each) => keyOf(each, labels)))
  const { kept = [], leftOut = [] } = Array.groupBy(unlabelledProbes.samples, (each) =>
    scraped.has(keyOf(each, labels)) ? "kept" : "leftOut",
  )
  // A probe's `up` says only that the exporter responded. Both series count, so either can fail it.
  const samples = [...up.samples, ...probes.samples, ...kept]
  const upTimes = new Map(starts.samples.map((each) => [keyOf(each, labels), upTimeOf(each)]))
  const targets = samples.map((each) => toTarget(each, labels, upTimes.get(keyOf(each, labels))))
  const teams = samples.map((each) => teamOf(each, labels))
  const [warning] = [up, probes, unlabelledProbes, alerts].flatMap(({ warnings }) => warnings)
  return {
    targets: Array.getSuccesses(targets),
    alerts: alerts.samples.map((each) => toAlert(each, labels)),
    whyPartial:
      warning === undefined
        ? undefined
        : `Prometheus gave partial data (${warning}), so only new targets and worse states were recorded.`,
    warnings: [
      ...(samples.length === 0 ? [selector.length === 0 ? NO_TARGETS : NONE_SELECTED] : []),
      ...(leftOut.length > 0 ? [unlabelledProbesWarning(leftOut.length)] : []),
      ...warnOf(targets, `Targets skipped for the label ${labels.service} or ${labels.host}`),
      ...warnOf(teams, `Targets whose label ${labels.team} was ignored`),
    ],
  }
}

const NO_TARGETS =
  "Prometheus lists no target. Unless it has just started, check PROMETHEUS_URL and any tenant in PROMETHEUS_HEADERS."

const NONE_SELECTED = "Prometheus lists no target that fits PROMETHEUS_SELECTOR."

const unlabelledProbesWarning = (count: number): string =>
  `Probes left out because they lack a label of PROMETHEUS_SELECTOR: ${count}. Label them, or allow an empty value, as in namespace=~"prod|".`

/** One line for all the failures, with the first one's reason. */
const warnOf = (results: readonly Parsed<unknown>[], subject: string): string[] => {
  const failures = Array.getFailures(results)
  return failures.slice(0, 1).map(({ message }) => `${subject}: ${failures.length} (${message})`)
}
