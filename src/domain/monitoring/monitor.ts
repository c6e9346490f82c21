import { Context, Data, type Effect } from "effect"
import type { SyncProblem } from "../shared/sync-report.ts"
import type { ServiceInstance, TeamName } from "./service-event.ts"

export class MonitorFailed extends Data.TaggedError("MonitorFailed")<SyncProblem> {}

/** An instance that the monitor scrapes. */
export interface Target extends ServiceInstance {
  readonly isUp: boolean
  readonly upTimeSeconds: bigint | undefined
  /** From its labels. The repo is `owner/name`, or a name alone. */
  readonly repo: string | undefined
  readonly team: TeamName | undefined
}

/** A firing alert. It concerns the targets that have the service and the host which it names. */
export interface Alert {
  readonly name: string
  readonly serviceName: string | undefined
  readonly hostName: string | undefined
  readonly isCritical: boolean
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
  }
>()("Monitor") {}
