import { Array, Effect, Layer, Result } from "effect"
import { type Alert, Monitor, type Target } from "../../domain/monitoring/monitor.ts"
import {
  EVENT_LIMITS,
  parseHostName,
  parseServiceName,
  parseTeamName,
} from "../../domain/monitoring/service-event.ts"
import { type Parsed, parseOptional } from "../../domain/shared/parsed.ts"
import { foldCase, parseName } from "../../domain/shared/text.ts"
import { instantQuery, type Sample } from "./instant-query.ts"
import type { PrometheusSettings } from "./prometheus-settings.ts"

type Labels = PrometheusSettings["labels"]

export const prometheusMonitor = (settings: PrometheusSettings): Layer.Layer<Monitor> => {
  const { labels } = settings
  const queries = Effect.all(
    {
      up: instantQuery(settings, "up"),
      alerts: instantQuery(settings, 'ALERTS{alertstate="firing"}'),
      starts: instantQuery(settings, "process_start_time_seconds"),
    },
    { concurrency: "unbounded" },
  )
  return Layer.succeed(Monitor, {
    address: settings.url,
    observe: Effect.map(queries, ({ up, alerts, starts }) => {
      const upTimes = new Map(starts.samples.map((each) => [keyOf(each, labels), upTimeOf(each)]))
      const targets = up.samples.map((each) =>
        toTarget(each, labels, upTimes.get(keyOf(each, labels))),
      )
      const skipped = Array.getFailures(targets)
      const [warning] = [...up.warnings, ...alerts.warnings]
      return {
        targets: Array.getSuccesses(targets),
        alerts: alerts.samples.map((each) => toAlert(each, labels)),
        gap: warning && `Prometheus gave partial data (${warning}), so only bad news was recorded.`,
        warnings: skipped[0]
          ? [
              `Skipped ${skipped.length} targets for their labels ${labels.service}, ${labels.host} or ${labels.team}: ${skipped[0].message}`,
            ]
          : [],
      }
    }),
  })
}

const keyOf = ({ metric }: Sample, labels: Labels): string =>
  JSON.stringify([metric[labels.service], metric[labels.host]])

/** By Prometheus's clock. */
const upTimeOf = ({ value }: Sample): bigint | undefined => {
  const seconds = value ? Math.floor(value[0] - Number(value[1])) : NaN
  return value && seconds >= 0 && seconds < value[0] - 1 ? BigInt(seconds) : undefined
}

const toTarget = (
  { metric, value }: Sample,
  labels: Labels,
  upTimeSeconds: bigint | undefined,
): Parsed<Target> =>
  Result.map(
    Result.all({
      serviceName: parseServiceName(metric[labels.service] ?? ""),
      hostName: parseHostName(metric[labels.host] ?? ""),
      team: parseOptional(metric[labels.team], parseTeamName),
      repo: parseOptional(metric[labels.repo], (raw) => parseName("repo", raw, Infinity)),
    }),
    (names) => ({ ...names, isUp: Number(value?.[1]) > 0, upTimeSeconds }),
  )

const toAlert = ({ metric }: Sample, labels: Labels): Alert => ({
  name: Result.getOrElse(
    parseName("alertname", metric["alertname"] ?? "", EVENT_LIMITS.name),
    () => "An alert",
  ),
  serviceName: metric[labels.service],
  hostName: metric[labels.host],
  isCritical: foldCase(metric["severity"] ?? "") === "critical",
})
