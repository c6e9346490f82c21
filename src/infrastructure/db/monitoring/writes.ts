import { and, eq, inArray, lt, notExists, sql } from "drizzle-orm"
import { Array, Order } from "effect"
import type { EventId, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import type { Drizzle } from "../query/database.ts"
import { isAnyOf, selectRows, takeNewRow } from "../query/sql.ts"
import { eventChannel } from "./feed.ts"
import { toEvent, toEventRow, toLatestRow } from "./rows.ts"
import { events, latestEvents } from "./tables.ts"

/** Resolves to the stored event for each one given. Rows are locked in key order, so writers cannot deadlock. */
export const recordEvents = (
  drizzle: Drizzle,
  given: readonly ServiceEvent[],
): Promise<ServiceEvent[]> =>
  drizzle.transaction(async (transaction) => {
    const byId = new Map<EventId, ServiceEvent>()
    for (const event of given) if (!byId.has(event.id)) byId.set(event.id, event)

    const rows = Array.sortWith(byId.values(), ({ id }) => id, Order.String).map(toEventRow)
    const inserted = await transaction
      .insert(events)
      .select(selectRows(events, rows))
      .onConflictDoNothing()
      .returning({ id: events.id })
    const newIds = new Set(inserted.map(({ id }) => id))
    const added = [...byId.values()].filter(({ id }) => newIds.has(id))
    const knownIds = [...byId.keys()].filter((id) => !newIds.has(id))

    if (knownIds.length > 0) {
      const known = await transaction.select().from(events).where(isAnyOf(events.id, knownIds))
      for (const row of known) byId.set(row.id, toEvent(row))
    }
    if (added.length > 0) {
      await advanceLatest(transaction, added)
      await eventChannel.announce(
        transaction,
        added.map(({ id }) => id),
      )
    }
    return given.map((event) => byId.get(event.id) ?? event)
  })

export const removeEventsBefore = async (
  drizzle: Drizzle,
  cutoff: Instant,
  limit: number,
): Promise<number> => {
  const isNotLatest = notExists(
    drizzle.select().from(latestEvents).where(eq(latestEvents.id, events.id)),
  )
  const expired = drizzle
    .select({ id: events.id })
    .from(events)
    .where(and(lt(events.timestamp, cutoff), isNotLatest))
    .limit(limit)
    // Several servers may be at it together.
    .for("update", { skipLocked: true })
  const removed = await drizzle
    .delete(events)
    .where(inArray(events.id, expired))
    .returning({ id: events.id })
  return removed.length
}

const advanceLatest = async (
  transaction: Drizzle,
  added: readonly ServiceEvent[],
): Promise<void> => {
  const latest = new Map<string, ServiceEvent>()
  for (const event of added) {
    const key = `${event.serviceName}\0${event.hostName}`
    if (event.timestamp >= (latest.get(key)?.timestamp ?? "")) latest.set(key, event)
  }
  const rows = Array.sortWith(latest, ([key]) => key, Order.String).map(([, event]) =>
    toLatestRow(event),
  )
  await transaction
    .insert(latestEvents)
    .select(selectRows(latestEvents, rows))
    .onConflictDoUpdate({
      target: [latestEvents.serviceName, latestEvents.hostName],
      set: takeNewRow(latestEvents),
      setWhere: sql`excluded.occurred_at >= ${latestEvents.timestamp}`,
    })
}
