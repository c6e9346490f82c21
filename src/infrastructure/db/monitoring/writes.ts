import { and, eq, inArray, lt, notExists, sql } from "drizzle-orm"
import { Array, Order } from "effect"
import {
  distinctEvents,
  reconcileEvents,
  serviceKey,
} from "../../../domain/monitoring/event-history.ts"
import type {
  HostName,
  ServiceEvent,
  ServiceName,
} from "../../../domain/monitoring/service-event.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import type { OnePer } from "../../../domain/shared/parsed.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, selectRows, takeNewRow } from "../query/sql.ts"
import { eventChannel } from "./channel.ts"
import { toLatestRow } from "./rows.ts"
import { events, latestEvents } from "./tables.ts"

/** Writers share no lock but those on rows. Each takes them in key order, so none can deadlock. */
export const recordEvents = <Events extends readonly ServiceEvent[]>(
  drizzle: Drizzle,
  batch: Events,
): Promise<OnePer<Events, ServiceEvent>> =>
  drizzle.transaction(async (transaction) => {
    const known = await insertOrLoad(transaction, distinctEvents(batch))
    const { added, stored } = reconcileEvents(known, batch)
    if (added.length > 0) {
      const ids = added.map(({ id }) => id)
      await upsertLatest(transaction, added)
      await eventChannel.announce(transaction, ids)
    }
    return stored
  })

/** Resolves to how many instances there were. Their rows are locked in key order, as when recording. */
export const retireInstances = async (
  drizzle: Drizzle,
  serviceName: ServiceName,
  hostName: HostName | undefined,
): Promise<number> => {
  const isOfService = eq(latestEvents.serviceName, serviceName)
  const hosts = drizzle
    .select({ hostName: latestEvents.hostName })
    .from(latestEvents)
    .where(and(isOfService, hostName && eq(latestEvents.hostName, hostName)))
    .orderBy(latestEvents.hostName)
    .for("update")
  const retired = await drizzle
    .delete(latestEvents)
    .where(and(isOfService, inArray(latestEvents.hostName, hosts)))
    .returning({ id: latestEvents.id })
  return retired.length
}

/** Rows that another server is removing are skipped. */
export const removeEventsBefore = async (
  drizzle: Drizzle,
  cutoff: Instant,
  limit: number,
): Promise<number> => {
  const asLatest = drizzle.select().from(latestEvents).where(eq(latestEvents.id, events.id))
  const expired = drizzle
    .select({ id: events.id })
    .from(events)
    .where(and(lt(events.timestamp, cutoff), notExists(asLatest)))
    .limit(limit)
    .for("update", { skipLocked: true })
  const removed = await drizzle
    .delete(events)
    .where(inArray(events.id, expired))
    .returning({ id: events.id })
  return removed.length
}

/** Inserts the events whose ids are free, and resolves to the events that hold the other ids. */
const insertOrLoad = async (
  transaction: Drizzle,
  batch: readonly ServiceEvent[],
): Promise<ServiceEvent[]> => {
  const rows = Array.sortWith(batch, ({ id }) => id, Order.String)
  const inserted = await transaction
    .insert(events)
    .select(selectRows(events, rows))
    .onConflictDoNothing()
    .returning({ id: events.id })
  const taken = new Map(batch.map((event) => [event.id, event]))
  for (const { id } of inserted) taken.delete(id)
  if (taken.size === 0) return []

  // If retention has removed a holder since the insert, the event that repeats it stands in for it.
  const ids = [...taken.keys()]
  const holders = await transaction.select().from(events).where(isAnyOf(events.id, ids))
  for (const holder of holders) taken.set(holder.id, holder)
  return [...taken.values()]
}

const upsertLatest = async (
  transaction: Drizzle,
  added: readonly ServiceEvent[],
): Promise<void> => {
  // An upsert may touch a row only once, so each instance sends only its last event in time.
  const oldestFirst = Array.sortWith(added, ({ timestamp }) => timestamp, Order.String)
  const candidates = new Map(oldestFirst.map((event) => [serviceKey(event), event]))
  const rows = Array.sortWith(candidates.values(), serviceKey, Order.String).map(toLatestRow)
  await transaction
    .insert(latestEvents)
    .select(selectRows(latestEvents, rows))
    .onConflictDoUpdate({
      target: [latestEvents.serviceName, latestEvents.hostName],
      set: takeNewRow(latestEvents),
      // This is tested under the row's lock, so it also holds between concurrent writers.
      setWhere: sql`excluded.occurred_at >= ${latestEvents.timestamp}`,
    })
}
