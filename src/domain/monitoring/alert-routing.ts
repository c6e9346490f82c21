import { serviceKey } from "./event-history.ts"
import type { Alert, Target } from "./monitor.ts"
import { workloadOfPod } from "./workloads.ts"

export interface RoutedAlerts {
  /** By `serviceKey`. */
  readonly byInstance: ReadonlyMap<string, readonly Alert[]>
  /** Alerts about something in a namespace that no target stands for. */
  readonly unrouted: readonly Alert[]
}

const INFORMATIONAL: ReadonlySet<string | undefined> = new Set(["info", "none"])

/** These services report on the whole cluster. Installations add a prefix or a suffix to the name. */
const CLUSTER_EXPORTER = /kube-state-metrics|kubelet|cadvisor/

/** Gives each alert that can change a state to the instances that it concerns. */
export const routeAlerts = (alerts: readonly Alert[], targets: readonly Target[]): RoutedAlerts => {
  const byName = indexByName(targets)
  const byInstance = new Map<string, Alert[]>()
  const unrouted: Alert[] = []
  for (const alert of alerts.filter(({ severity }) => !INFORMATIONAL.has(severity))) {
    const names = [alert.hostName ?? alert.serviceName, workloadOf(alert)]
    const candidates = names.flatMap((name) => byName.get(name) ?? [])
    const keys = new Set(concernedBy(alert, candidates).map(serviceKey))
    if (keys.size === 0 && alert.namespace !== undefined) unrouted.push(alert)
    for (const key of keys) append(byInstance, key, alert)
  }
  return { byInstance, unrouted }
}

interface Candidate extends Target {
  /** The workload that the pod's name points to. */
  readonly owner: string | undefined
}

/** Lists each target under every name that an alert can call it by, so that no alert scans them all. */
const indexByName = (targets: readonly Target[]): ReadonlyMap<string | undefined, Candidate[]> => {
  const byName = new Map<string, Candidate[]>()
  for (const target of targets) {
    const owner = target.pod === undefined ? undefined : workloadOfPod(target.pod)
    const candidate = { ...target, owner }
    for (const name of new Set([target.serviceName, target.hostName, target.workload, owner])) {
      if (name !== undefined) append(byName, name, candidate)
    }
  }
  return byName
}

const append = <Item>(lists: Map<string, Item[]>, key: string, item: Item): void => {
  const list = lists.get(key) ?? []
  list.push(item)
  lists.set(key, list)
}

/** An alert about a workload can carry the exporter's own pod, so the workload's label comes first. */
const workloadOf = ({ workload, pod }: Alert): string | undefined =>
  workload ?? (pod === undefined ? undefined : workloadOfPod(pod))

/**
 * The pod or workload that an alert names comes before its service and host, which may be only those
 * of the exporter that noticed. Where they agree with it, they narrow it down.
 */
const concernedBy = (alert: Alert, targets: readonly Candidate[]): readonly Target[] => {
  const inCluster = targets.filter(({ cluster }) => agree(cluster, alert.cluster))
  const inNamespace = inCluster.filter(({ namespace }) => agree(namespace, alert.namespace))
  const subjects = subjectsOf(alert, inNamespace)
  const named = subjects.filter((target) => isNamedBy(alert, target))
  if (named.length > 0) return named
  const sources = inCluster.filter((target) => isSourceOf(alert, target))
  if (subjects.length === 0) return sources
  // A service's own alert can outlive its pod by some minutes, and says nothing of the new pods.
  const isOfReplacedPod =
    sources.length === 0 &&
    subjects.every(({ pod }) => pod !== alert.pod) &&
    subjects.some(({ serviceName }) => serviceName === alert.serviceName)
  return isOfReplacedPod ? [] : subjects
}

/** A pod without a target, as while it is pending, is stood for by the others of its workload. */
const subjectsOf = (alert: Alert, targets: readonly Candidate[]): Candidate[] => {
  const name = workloadOf(alert)
  if (name === undefined) return []
  const members = targets.filter((target) => target.owner === name || target.workload === name)
  const inPod = members.filter(({ pod }) => pod !== undefined && pod === alert.pod)
  if (inPod.length > 0) return inPod
  return members.length > 0 ? members : targets.filter(({ serviceName }) => serviceName === name)
}

/** Whether the alert came from this target's metrics, and can be about the target itself. */
const isSourceOf = (alert: Alert, target: Target): boolean => {
  if (!isNamedBy(alert, target)) return false
  if (CLUSTER_EXPORTER.test(target.serviceName)) {
    return (["namespace", "pod", "workload"] as const).every(
      (label) => alert[label] === undefined || alert[label] === target[label],
    )
  }
  return (
    alert.hostName !== undefined ||
    (agree(alert.namespace, target.namespace) && agree(alert.pod, target.pod))
  )
}

/** An alert with neither a service nor a host, such as `Watchdog`, names no target. */
const isNamedBy = ({ serviceName, hostName }: Alert, target: Target): boolean =>
  (serviceName ?? hostName) !== undefined &&
  agree(serviceName, target.serviceName) &&
  agree(hostName, target.hostName)

/** A label that either side lacks rules nothing out. */
const agree = (one: string | undefined, other: string | undefined): boolean =>
  one === undefined || other === undefined || one === other
