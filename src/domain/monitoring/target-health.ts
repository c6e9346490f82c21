import { rankOfState } from "../shared/service-state.ts"
import { serviceKey } from "./event-history.ts"
import type { Alert, Target } from "./monitor.ts"
import { type ServiceEvent, type ServiceStatus, type TeamName } from "./service-event.ts"

/** What an event would say of an instance now. */
export type Health = Omit<ServiceEvent, "id" | "timestamp" | "receivedTimestamp">

export const UNASSIGNED = "unassigned" as TeamName

const VANISHED: ServiceStatus = {
  state: "WARNING",
  message: "Prometheus no longer lists this target",
}

/** A message names at most this many alerts, which keeps it within its limit. */
const MAX_NAMED_ALERTS = 20

/**
 * One target for each instance. Of several, as from two replicas of the monitor or two probes of one
 * site, a down one counts. Their order, which can change from round to round, decides nothing.
 */
export const distinctTargets = (targets: readonly Target[]): Target[] => {
  const distinct = new Map<string, Target>()
  for (const target of targets) {
    const twin = distinct.get(serviceKey(target)) ?? target
    distinct.set(serviceKey(target), {
      ...target,
      isUp: twin.isUp && target.isUp,
      upTimeSeconds: leastKnown(twin.upTimeSeconds, target.upTimeSeconds),
      repo: leastKnown(twin.repo, target.repo),
      team: leastKnown(twin.team, target.team),
    })
  }
  return [...distinct.values()]
}

const leastKnown = <Value extends string | bigint>(
  one: Value | undefined,
  other: Value | undefined,
): Value | undefined => (one === undefined || (other !== undefined && other < one) ? other : one)

/** `firing` are the alerts that `routeAlerts` gave to the target. */
export const statusOf = (target: Target, firing: readonly Alert[]): ServiceStatus => {
  if (!target.isUp || firing.some(({ severity }) => severity === "critical"))
    return { state: "DOWN" }
  if (firing.length === 0) {
    return { state: "UP", upTimeSeconds: target.upTimeSeconds ?? 0n, numberOfProcesses: 1 }
  }
  return { state: "WARNING", message: namesOf(firing) }
}

/** Names each alert once, whatever their order. */
export const namesOf = (alerts: readonly Alert[]): string => {
  const names = [...new Set(alerts.map(({ name }) => name))].sort()
  const others = names.length > MAX_NAMED_ALERTS ? " and others" : ""
  return names.slice(0, MAX_NAMED_ALERTS).join(", ") + others
}

/** Nothing is known of a target that is no longer listed. One that was down is not said to be better. */
export const healthOnceVanished = (latest: ServiceEvent): Health =>
  latest.status.state === "DOWN" ? latest : { ...latest, status: VANISHED }

/**
 * Whether `health` is worth an event. A new uptime is not. A new repo or team is, since their health
 * is that of the events which name them. Partial data replaces an event only with a worse state.
 */
export const isNews = (
  health: Health,
  latest: ServiceEvent | undefined,
  isPartial: boolean,
): boolean => {
  if (latest === undefined) return true
  if (isPartial) return rankOfState(health.status.state) > rankOfState(latest.status.state)
  return (
    health.status.state !== latest.status.state ||
    messageOf(health.status) !== messageOf(latest.status) ||
    health.repoId !== latest.repoId ||
    health.owningTeamName !== latest.owningTeamName
  )
}

const messageOf = (status: ServiceStatus): string | undefined =>
  status.state === "WARNING" ? status.message : undefined
