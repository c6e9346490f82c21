import { Context, type Effect } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { Connection, Slice } from "../shared/connection.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Feed } from "../shared/feed.ts"
import type { Instant } from "../shared/instant.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { OnePer } from "../shared/parsed.ts"
import type { TeamSlug } from "../teams/team.ts"
import type { EventPosition } from "./event-cursors.ts"
import type { EventFilter } from "./event-filter.ts"
import type { EventId, ServiceEvent } from "./service-event.ts"

export type ServiceEventPage = Page<ServiceEvent>
export type ServiceEventConnection = Connection<ServiceEvent>

/**
 * The *latest* event of a service on a host has the latest timestamp; of two with the same, the one
 * recorded later. Lists of them are sorted by service name and then host name.
 */
export class ServiceEventRepository extends Context.Service<
  ServiceEventRepository,
  {
    findById(id: EventId): Effect.Effect<ServiceEvent, NotFound | FetchFailed>

    /** Newest timestamp first, and then by id, descending. */
    slice(
      filter: EventFilter,
      slice: Slice<EventPosition>,
    ): Effect.Effect<readonly ServiceEvent[], FetchFailed>

    listLatest(filter: EventFilter, range: PageRange): Effect.Effect<ServiceEventPage, FetchFailed>

    latestOfRepo(repoId: RepoId, range: PageRange): Effect.Effect<ServiceEventPage, FetchFailed>

    /** Ignores letter case, as slugs do. */
    latestOfTeam(slug: TeamSlug, range: PageRange): Effect.Effect<ServiceEventPage, FetchFailed>

    /** All or nothing. For an id that is already known, stores nothing and returns the first event. */
    record<Events extends readonly ServiceEvent[]>(
      events: Events,
    ): Effect.Effect<OnePer<Events, ServiceEvent>, SaveFailed>

    /** Removes up to `limit` events with an earlier timestamp, but no latest one. Returns how many. */
    removeBefore(cutoff: Instant, limit: number): Effect.Effect<number, SaveFailed>

    /** Each newly stored event, by any process, once it is committed. */
    readonly recorded: Feed<ServiceEvent>
  }
>()("ServiceEventRepository") {}
