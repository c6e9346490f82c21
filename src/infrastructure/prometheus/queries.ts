import type { PrometheusSettings } from "./prometheus-settings.ts"
import { matching, matchingOrUnlabelled } from "./selector.ts"

export interface Queries {
  readonly up: string
  readonly probes: string
  readonly starts: string
  readonly alerts: string
  /** The probes that the selector leaves out only because they lack one of its labels. */
  readonly unlabelledProbes: string | undefined
  /** The targets and probes that the selector leaves out. */
  readonly excluded: string | undefined
}

/** On an alert about a pod, these labels describe the exporter that noticed, and not the pod. */
const EXPORTER_LABELS = ["job", "instance", "service", "endpoint", "container"]

/** The PromQL that a sync run sends. A query is undefined if it could find nothing. */
export const queriesOf = ({ selector, labels }: PrometheusSettings): Queries => {
  const up = matching("up", selector)
  const probes = matching("probe_success", selector)
  const exporterLabels = new Set([...EXPORTER_LABELS, labels.service, labels.host])
  // Most rules aggregate labels away, so an alert that lacks one may still concern a selected target.
  const alertFilters = selector
    .filter(({ label }) => !exporterLabels.has(label))
    .map((matcher) => {
      const exported = matching("ALERTS", [{ ...matcher, label: `exported_${matcher.label}` }])
      const present = matching("ALERTS", [
        { label: `exported_${matcher.label}`, condition: '!=""' },
      ])
      return `(${matchingOrUnlabelled("ALERTS", matcher)} or (${exported} and ${present}))`
    })
  const probeFilters = selector.map((each) => `(${matchingOrUnlabelled("probe_success", each)})`)
  const isNarrowed = selector.length > 0
  return {
    up,
    probes,
    starts: matching("process_start_time_seconds", selector),
    alerts: ['ALERTS{alertstate="firing"}', ...alertFilters].join(" and "),
    unlabelledProbes: isNarrowed ? `${probeFilters.join(" and ")} unless ${probes}` : undefined,
    excluded: isNarrowed ? `(up unless ${up}) or (probe_success unless ${probes})` : undefined,
  }
}
