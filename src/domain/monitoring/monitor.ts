import { Context, Data, type Effect } from "effect"
import type { SyncProblem } from "../shared/sync-report.ts"
import type { ServiceInstance, TeamName } from "./service-event.ts"

export class MonitorFailed extends Data.TaggedError("MonitorFailed")<SyncProblem> {}

/** Where in Kubernetes a target runs, or what an alert is about, as far as its labels say. */
export interface Placement {
  readonly cluster: string | undefined
  readonly namespace: string | undefined
  readonly pod: string | undefined
  /** The name of a Deployment, a StatefulSet or a DaemonSet. */
  readonly workload: string | undefined
}

/** An instance that the monitor scrapes or probes. */
export interface Target extends ServiceInstance, Placement {
  readonly isUp: boolean
  readonly upTimeSeconds: bigint | undefined
  /** From its labels. The repo is `owner/name`, or a name alone. */
  readonly repo: string | undefined
  readonly team: TeamName | undefined
}

/** A firing alert. `routeAlerts` finds the targets that it concerns. */
export interface Alert extends Placement {
  readonly name: string
  readonly serviceName: string | undefined
  readonly hostName: string | undefined
  /** In lower case. */
  readonly severity: string | undefined
}

export interface Observation {
  readonly targets: readonly Target[]
  readonly alerts: readonly Alert[]
  /** Why targets or alerts may be missing, if the monitor says that they may. */
  readonly whyPartial: string | undefined
  /** About the targets and labels that were left out. */
  readonly warnings: readonly string[]
}

/** A system that watches services, such as Prometheus. */
export class Monitor extends Context.Service<
  Monitor,
  {
    /** Tells this monitor's targets from another's. It holds no secret. */
    readonly address: string
    readonly observe: Effect.Effect<Observation, MonitorFailed>
    /** The instances that the monitor has, but is set to leave out. */
    readonly excluded: Effect.Effect<readonly ServiceInstance[], MonitorFailed>
  }
>()("Monitor") {}
