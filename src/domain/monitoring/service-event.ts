import { type Brand, Data, Result } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import { InvalidId, NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"

/** A UUID in lower case. */
export type EventId = Brand.Branded<string, "EventId">
export type HostName = Brand.Branded<string, "HostName">
export type ServiceName = Brand.Branded<string, "ServiceName">
export type TeamName = Brand.Branded<string, "TeamName">

/** One service on one host. */
export interface ServiceInstance {
  readonly hostName: HostName
  readonly serviceName: ServiceName
}

export interface ServiceEvent extends ServiceInstance {
  readonly id: EventId
  readonly owningTeamName: TeamName
  /** The repo need not be in the catalog. */
  readonly repoId: RepoId | null
  readonly timestamp: Instant
  readonly receivedTimestamp: Instant
  readonly status: ServiceStatus
}

/** The fields that a reader will look at, so that a store can skip the rest. Undefined is all. */
export type EventSelection<Field extends keyof ServiceEvent = keyof ServiceEvent> =
  readonly Field[] | undefined

/** An event that was read with a selection. It always has the fields that lead to its team and repo. */
export type EventWith<Field extends keyof ServiceEvent = never> = Pick<
  ServiceEvent,
  "owningTeamName" | "repoId" | Field
>

/** An event that was read with a selection which is not known until run time. */
export type EventView = EventWith & Partial<ServiceEvent>

export type ServiceStatus =
  | { readonly state: "UP"; readonly upTimeSeconds: bigint; readonly numberOfProcesses: number }
  | { readonly state: "WARNING"; readonly message: string }
  | { readonly state: "DOWN" }

export const EVENT_LIMITS = { name: 255, message: 10_000, minutesAhead: 15 } as const

export class EventsMissed extends Data.TaggedError("EventsMissed")<{ readonly message: string }> {}

export const parseEventId = (raw: string): Result.Result<EventId, InvalidId> =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(raw)
    ? Result.succeed(raw.toLowerCase() as EventId)
    : Result.fail(
        new InvalidId({
          field: "id",
          message: `Invalid service event ID: ${raw.slice(0, 64)} (must be a UUID)`,
        }),
      )

export const parseHostName = (raw: string): Parsed<HostName> =>
  parseName("hostName", raw, EVENT_LIMITS.name)

export const parseServiceName = (raw: string): Parsed<ServiceName> =>
  parseName("serviceName", raw, EVENT_LIMITS.name)

export const parseTeamName = (raw: string): Parsed<TeamName> =>
  parseName("owningTeamName", raw, EVENT_LIMITS.name)

export const eventNotFound = (id: EventId): NotFound =>
  new NotFound({ message: `Service event not found: ${id}` })
