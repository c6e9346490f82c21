import { serviceKey } from "./event-history.ts"
import type { ServiceEvent, ServiceInstance } from "./service-event.ts"
import type { WatchedInstance } from "./watch-list.ts"

export interface Board {
  /** All that the monitor lists now. */
  readonly listed: readonly ServiceInstance[]
  /** What the monitor has, but is set to leave out. */
  readonly excluded: readonly ServiceInstance[]
  /** By `serviceKey`. */
  readonly latest: ReadonlyMap<string, ServiceEvent>
}

export interface VanishedPlan {
  /** To take off the board: they were replaced, scaled away, or are no longer wanted. */
  readonly retire: readonly ServiceInstance[]
  /** The latest events of those that have just left their service with no listed instance. */
  readonly warn: readonly ServiceEvent[]
  /** To take off the watch list. */
  readonly forget: readonly ServiceInstance[]
}

/**
 * Decides what becomes of the watched instances that the monitor no longer lists. The last ones of a
 * service stay on the board and on the watch list until the service is listed again.
 *
 * Only a listed instance counts as a replacement. One that reports through the API may have fallen
 * silent long ago, and would make a service that is gone look healthy.
 */
export const planVanished = (
  unlisted: readonly WatchedInstance[],
  { listed, excluded, latest }: Board,
): VanishedPlan => {
  const listedServices = new Set(listed.map(({ serviceName }) => serviceName))
  // A selector that leaves out everything is a mistake, which must not empty the board.
  const unwanted = new Set(listed.length === 0 ? [] : excluded.map(serviceKey))
  const retire: ServiceInstance[] = []
  const warn: ServiceEvent[] = []
  const released: ServiceInstance[] = []
  for (const instance of unlisted) {
    const key = serviceKey(instance)
    const event = latest.get(key)
    if (event === undefined || isReportedElsewhere(instance, event)) released.push(instance)
    else if (listedServices.has(instance.serviceName) || unwanted.has(key)) retire.push(instance)
    else if (instance.vanishedAt === null) warn.push(event)
  }
  return { retire, warn, forget: [...retire, ...released] }
}

/** An event that arrived after the instance vanished came from the API or from another monitor. */
const isReportedElsewhere = ({ vanishedAt }: WatchedInstance, latest: ServiceEvent): boolean =>
  vanishedAt !== null && latest.receivedTimestamp > vanishedAt
