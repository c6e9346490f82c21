import type { Instant } from "../shared/instant.ts"
import type { OnePer } from "../shared/parsed.ts"
import type { EventId, ServiceEvent, ServiceInstance } from "./service-event.ts"

/** What recording a batch of events comes to. */
export interface Recording<Events extends readonly ServiceEvent[]> {
  /** The events to store and to announce, in the order given. */
  readonly added: readonly ServiceEvent[]
  /** For each event given, the one that is stored under its id. */
  readonly stored: OnePer<Events, ServiceEvent>
}

/**
 * The first event with an id stays for good, which makes a retry safe. `known` holds the events that
 * were stored earlier under any of the batch's ids.
 */
export const reconcileEvents = <Events extends readonly ServiceEvent[]>(
  known: readonly ServiceEvent[],
  batch: Events,
): Recording<Events> => {
  const byId = new Map<EventId, ServiceEvent>(known.map((event) => [event.id, event]))
  const added: ServiceEvent[] = []
  const stored = batch.map((event) => {
    const first = byId.get(event.id)
    if (first) return first
    byId.set(event.id, event)
    added.push(event)
    return event
  })
  return { added, stored: stored as OnePer<Events, ServiceEvent> }
}

/** The batch without the events that repeat an id. */
export const distinctEvents = (batch: readonly ServiceEvent[]): readonly ServiceEvent[] =>
  reconcileEvents([], batch).added

/** The latest event of each service on each host, from events in the order they were recorded. */
export const latestPerService = (events: Iterable<ServiceEvent>): ServiceEvent[] => {
  const latest = new Map<string, ServiceEvent>()
  for (const event of events) {
    const key = serviceKey(event)
    const current = latest.get(key)
    if (current === undefined || supersedes(event, current)) latest.set(key, event)
  }
  return [...latest.values()]
}

/** The events from before `cutoff`, but no latest one: a silent service keeps its last status. */
export const expiredEvents = (
  events: readonly ServiceEvent[],
  latest: readonly ServiceEvent[],
  cutoff: Instant,
): ServiceEvent[] => {
  const kept = new Set(latest.map(({ id }) => id))
  return events.filter(({ id, timestamp }) => timestamp < cutoff && !kept.has(id))
}

/** Identifies a service on a host. No name holds a NUL, so no two pairs share a key. */
export const serviceKey = ({ serviceName, hostName }: ServiceInstance): string =>
  `${serviceName}\0${hostName}`

/** A late arrival never replaces a newer event. Of two with one timestamp, the later arrival wins. */
const supersedes = (arrival: ServiceEvent, latest: ServiceEvent): boolean =>
  arrival.timestamp >= latest.timestamp
