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

/** Identifies a service on a host. No name holds a NUL, so no two pairs share a key. */
export const serviceKey = ({ serviceName, hostName }: ServiceInstance): string =>
  `${serviceName}\0${hostName}`
