import { Context, type Effect } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { ServiceState } from "../shared/service-state.ts"
import type {
  EventSelection,
  EventView,
  HostName,
  ServiceInstance,
  ServiceName,
} from "./service-event.ts"
import type { InstanceHealth, Service, ServiceFilter } from "./service.ts"

export type ServicePage = Page<Service>
export type InstancePage = Page<InstanceHealth>

/** The status board: what the latest events say of each service. */
export class ServiceRepository extends Context.Service<
  ServiceRepository,
  {
    find(name: ServiceName): Effect.Effect<Service, NotFound | FetchFailed>

    /** Worst state first, then by name. */
    list(filter: ServiceFilter, range: PageRange): Effect.Effect<ServicePage, FetchFailed>

    findInstance(
      instance: ServiceInstance,
      fields?: EventSelection,
    ): Effect.Effect<InstanceHealth, NotFound | FetchFailed>

    /** Worst state first, then by host name. */
    instancesOf(
      name: ServiceName,
      range: PageRange,
      fields?: EventSelection,
    ): Effect.Effect<InstancePage, FetchFailed>

    /**
     * The instance's events, newest first. Among those with one timestamp, the instance's latest
     * event comes first, and the others follow by descending id.
     */
    historyOf(
      instance: ServiceInstance,
      limit: number,
      fields?: EventSelection,
    ): Effect.Effect<readonly EventView[], FetchFailed>

    /** The worst among the latest events that name the repo. Null if none does. */
    stateOfRepo(repoId: RepoId): Effect.Effect<ServiceState | null, FetchFailed>

    /** The same for any of these slugs, ignoring letter case. */
    stateOfTeam(slugs: readonly string[]): Effect.Effect<ServiceState | null, FetchFailed>

    /** Leaves one host, or all, without a latest event. Their events stay. Returns how many had one. */
    retire(name: ServiceName, hostName: HostName | undefined): Effect.Effect<number, SaveFailed>
  }
>()("ServiceRepository") {}
