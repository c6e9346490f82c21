import { Result } from "effect"
import type { Alert, Placement, Target } from "../../domain/monitoring/monitor.ts"
import {
  EVENT_LIMITS,
  parseHostName,
  parseServiceName,
  parseTeamName,
  type TeamName,
} from "../../domain/monitoring/service-event.ts"
import { type Parsed, parseOptional } from "../../domain/shared/parsed.ts"
import { foldCase, parseName } from "../../domain/shared/text.ts"
import type { Sample } from "./instant-query.ts"
import type { PrometheusSettings } from "./prometheus-settings.ts"

type Labels = PrometheusSettings["labels"]

/** Is the same for all series of one service on one host. */
export const keyOf = ({ metric }: Sample, labels: Labels): string =>
  JSON.stringify([metric[labels.service], metric[labels.host]])

/** By Prometheus's clock. A start at 0, in the future or at no number is unknown. */
export const upTimeOf = ({ value }: Sample): bigint | undefined => {
  if (value === undefined) return undefined
  const [now, start] = [value[0], Number(value[1])]
  return start > 0 && start <= now ? BigInt(Math.floor(now - start)) : undefined
}

export const teamOf = ({ metric }: Sample, labels: Labels): Parsed<TeamName | undefined> =>
  parseOptional(metric[labels.team], parseTeamName)

/** Reads `up` or `probe_success`. A bad team or repo is no reason to hide that a target is down. */
export const toTarget = (sample: Sample, labels: Labels, upTimeSeconds?: bigint): Parsed<Target> =>
  Result.map(
    Result.all({
      serviceName: parseServiceName(sample.metric[labels.service] ?? ""),
      hostName: parseHostName(sample.metric[labels.host] ?? ""),
    }),
    (names) => ({
      ...names,
      ...placementOf(sample),
      isUp: Number(sample.value?.[1]) > 0,
      upTimeSeconds,
      repo: Result.getOrUndefined(parseName("repo", sample.metric[labels.repo] ?? "", Infinity)),
      team: Result.getOrUndefined(teamOf(sample, labels)),
    }),
  )

export const toAlert = (sample: Sample, labels: Labels): Alert => {
  const { metric } = sample
  const placement = placementOf(sample)
  // Without `honor_labels`, a metric's own label gets this prefix where its exporter has the same one.
  const namesSubject = (metric["exported_pod"] ?? placement.workload) !== undefined
  return {
    name: Result.getOrElse(
      parseName("alertname", metric["alertname"] ?? "", EVENT_LIMITS.name),
      () => "An alert",
    ),
    severity: metric["severity"] && foldCase(metric["severity"]),
    serviceName: metric[labels.service],
    hostName: metric[labels.host],
    ...placement,
    pod: metric["exported_pod"] ?? placement.pod,
    namespace: (namesSubject ? metric["exported_namespace"] : undefined) ?? placement.namespace,
  }
}

const placementOf = ({ metric }: Sample): Placement => ({
  cluster: metric["cluster"],
  namespace: metric["namespace"],
  pod: metric["pod"],
  workload: metric["deployment"] ?? metric["statefulset"] ?? metric["daemonset"],
})
