import { Result } from "effect"
import { parseRepoId, type RepoId } from "../catalog/repo.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import {
  asField,
  type Optional,
  parseAll,
  type Parsed,
  parseOptional,
  within,
} from "../shared/parsed.ts"
import type { ServiceState } from "../shared/service-state.ts"
import {
  type HostName,
  parseHostName,
  parseServiceName,
  parseTeamName,
  type ServiceEvent,
  type ServiceName,
  type TeamName,
} from "./service-event.ts"

export interface EventFilterInput {
  readonly hostName?: Optional<string>
  readonly serviceName?: Optional<string>
  readonly owningTeamName?: Optional<string>
  readonly repoId?: Optional<bigint>
  readonly state?: Optional<ServiceState>
  readonly since?: Optional<string>
  readonly until?: Optional<string>
}

/** Every field that is defined must hold. `since` is inclusive and `until` is not. */
export interface EventFilter {
  readonly hostName?: HostName | undefined
  readonly serviceName?: ServiceName | undefined
  readonly owningTeamName?: TeamName | undefined
  readonly repoId?: RepoId | undefined
  readonly state?: ServiceState | undefined
  readonly since?: Instant | undefined
  readonly until?: Instant | undefined
}

export const parseEventFilter = (input: Optional<EventFilterInput>): Parsed<EventFilter> =>
  within(
    "filter",
    parseAll({
      hostName: parseOptional(input?.hostName, parseHostName),
      serviceName: parseOptional(input?.serviceName, parseServiceName),
      owningTeamName: parseOptional(input?.owningTeamName, parseTeamName),
      repoId: parseOptional(input?.repoId, (raw) => asField("repoId", parseRepoId(raw))),
      state: Result.succeed(input?.state ?? undefined),
      since: parseOptional(input?.since, (raw) => parseInstant("since", raw)),
      until: parseOptional(input?.until, (raw) => parseInstant("until", raw)),
    }),
  )

export const matchesEventFilter = (event: ServiceEvent, filter: EventFilter): boolean =>
  (filter.hostName === undefined || event.hostName === filter.hostName) &&
  (filter.serviceName === undefined || event.serviceName === filter.serviceName) &&
  (filter.owningTeamName === undefined || event.owningTeamName === filter.owningTeamName) &&
  (filter.repoId === undefined || event.repoId === filter.repoId) &&
  (filter.state === undefined || event.status.state === filter.state) &&
  (filter.since === undefined || event.timestamp >= filter.since) &&
  (filter.until === undefined || event.timestamp < filter.until)
