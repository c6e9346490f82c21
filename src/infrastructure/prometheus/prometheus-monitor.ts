import { Array, Effect, Layer, Result } from "effect"
import { type Alert, Monitor, type Target } from "../../domain/monitoring/monitor.ts"
import {
  EVENT_LIMITS,
  parseHostName,
  parseServiceName,
  parseTeamName,
  type TeamName,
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
      const teams = up.samples.map((each) => teamOf(each, labels))
      const [warning] = [...up.warnings, ...alerts.warnings]
      return {
        targets: Array.getSuccesses(targets),
        alerts: alerts.samples.map((each) => toAlert(each, labels)),
        whyPartial:
          warning === undefined
            ? undefined
            : `Prometheus gave partial data (${warning}), so only new targets and worse states were recorded.`,
        warnings: [
          ...warnOf(targets, `Targets skipped for the label ${labels.service} or ${labels.host}`),
          ...warnOf(teams, `Targets whose label ${labels.team} was ignored`),
        ],
      }
    }),
  })
}

/** One line for all the failures, with the first one's reason. */
const warnOf = (results: readonly Parsed<unknown>[], subject: string): string[] => {
  const failures = Array.getFailures(results)
  return failures.slice(0, 1).map(({ message }) => `${subject}: ${failures.length} (${message})`)
}

const keyOf = ({ metric }: Sample, labels: Labels): string =>
  JSON.stringify([metric[labels.service], metric[labels.host]])

/** By Prometheus's clock. A start at 0, in the future or at no number is unknown. */
const upTimeOf = ({ value }: Sample): bigint | undefined => {
  if (value === undefined) return undefined
  const [now, start] = [value[0], Number(value[1])]
  return start > 0 && start <= now ? BigInt(Math.floor(now - start)) : undefined
}

const teamOf = ({ metric }: Sample, labels: Labels): Parsed<TeamName | undefined> =>
  parseOptional(metric[labels.team], parseTeamName)

/** A bad team or repo is no reason to hide that a target is down. */
const toTarget = (
  sample: Sample,
  labels: Labels,
  upTimeSeconds: bigint | undefined,
): Parsed<Target> =>
  Result.map(
    Result.all({
      serviceName: parseServiceName(sample.metric[labels.service] ?? ""),
      hostName: parseHostName(sample.metric[labels.host] ?? ""),
    }),
    (names) => ({
      ...names,
      isUp: Number(sample.value?.[1]) > 0,
      upTimeSeconds,
      repo: Result.getOrUndefined(parseName("repo", sample.metric[labels.repo] ?? "", Infinity)),
      team: Result.getOrUndefined(teamOf(sample, labels)),
    }),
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
