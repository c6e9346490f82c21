import { Context, type Effect } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { Connection, Slice } from "../shared/connection.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Feed } from "../shared/feed.ts"
import type { Instant } from "../shared/instant.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { OnePer } from "../shared/parsed.ts"
import type { EventPosition } from "./event-cursors.ts"
import type { EventFilter } from "./event-filter.ts"
import type { EventId, EventSelection, EventWith, ServiceEvent } from "./service-event.ts"

export type ServiceEventPage<Field extends keyof ServiceEvent = keyof ServiceEvent> = Page<
  EventWith<Field>
>
export type ServiceEventConnection<Field extends keyof ServiceEvent = keyof ServiceEvent> =
  Connection<EventWith<Field>>

/**
 * The history of events, and the latest event of each instance. Writers run concurrently, so only the
 * store can tell which event is the latest: `record` and `removeBefore` state what it must do. Lists
 * of latest events are sorted by service name and then host name.
 */
export class ServiceEventRepository extends Context.Service<
  ServiceEventRepository,
  {
    findById(id: EventId): Effect.Effect<ServiceEvent, NotFound | FetchFailed>

    /** Events are sorted by timestamp and then by id, both descending. */
    slice<Field extends keyof ServiceEvent = keyof ServiceEvent>(
      filter: EventFilter,
      slice: Slice<EventPosition>,
      fields?: EventSelection<Field>,
    ): Effect.Effect<readonly EventWith<Field>[], FetchFailed>

    listLatest<Field extends keyof ServiceEvent = keyof ServiceEvent>(
      filter: EventFilter,
      range: PageRange,
      fields?: EventSelection<Field>,
    ): Effect.Effect<ServiceEventPage<Field>, FetchFailed>

    readonly allLatest: Effect.Effect<readonly ServiceEvent[], FetchFailed>

    latestOfRepo<Field extends keyof ServiceEvent = keyof ServiceEvent>(
      repoId: RepoId,
      range: PageRange,
      fields?: EventSelection<Field>,
    ): Effect.Effect<ServiceEventPage<Field>, FetchFailed>

    /** Matches `owningTeamName` to any of the slugs, ignoring letter case. */
    latestOfTeam<Field extends keyof ServiceEvent = keyof ServiceEvent>(
      slugs: readonly string[],
      range: PageRange,
      fields?: EventSelection<Field>,
    ): Effect.Effect<ServiceEventPage<Field>, FetchFailed>

    /**
     * Stores what `reconcileEvents` adds, all or nothing, and returns the stored event for each one
     * given. An added event becomes its instance's latest unless that has a later timestamp, so of
     * two events with one timestamp the later arrival wins.
     */
    record<Events extends readonly ServiceEvent[]>(
      events: Events,
    ): Effect.Effect<OnePer<Events, ServiceEvent>, SaveFailed>

    /**
     * Removes up to `limit` of the events from before `cutoff`, and returns how many. An instance's
     * latest event stays, so that a silent service keeps its last status.
     */
    removeBefore(cutoff: Instant, limit: number): Effect.Effect<number, SaveFailed>

    /** Each newly stored event, by any process, once it is committed. */
    readonly recorded: Feed<ServiceEvent>
  }
>()("ServiceEventRepository") {}
