import { Result } from "effect"
import { parseRepoId } from "../catalog/repo.ts"
import { formatInstant, type Instant, parseInstant } from "../shared/instant.ts"
import { parseCount } from "../shared/numbers.ts"
import { asField, invalid, type Optional, parseAll, type Parsed, within } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"
import {
  EVENT_LIMITS,
  type EventId,
  parseEventId,
  parseHostName,
  parseServiceName,
  parseTeamName,
  type ServiceEvent,
  type ServiceStatus,
} from "./service-event.ts"

export interface ServiceEventInput {
  readonly id?: Optional<string>
  readonly hostName: string
  readonly serviceName: string
  readonly owningTeamName: string
  readonly repoId?: Optional<bigint>
  readonly timestamp: string
  readonly status: StatusInput
}

/** Exactly one field must be set. */
interface StatusInput {
  readonly up?: Optional<{ readonly upTimeSeconds: bigint; readonly numberOfProcesses: number }>
  readonly warning?: Optional<{ readonly message: string }>
  readonly down?: Optional<boolean>
}

/** What the server adds to an event as it arrives. */
export interface Arrival {
  readonly now: Instant
  readonly newId: () => EventId
}

export const parseServiceEvent = (
  input: ServiceEventInput,
  { now, newId }: Arrival,
): Parsed<ServiceEvent> =>
  parseAll({
    id:
      typeof input.id === "string"
        ? asField("id", parseEventId(input.id))
        : Result.succeed(newId()),
    hostName: parseHostName(input.hostName),
    serviceName: parseServiceName(input.serviceName),
    owningTeamName: parseTeamName(input.owningTeamName),
    repoId:
      typeof input.repoId === "bigint"
        ? asField("repoId", parseRepoId(input.repoId))
        : Result.succeed(null),
    timestamp: parseTimestamp(input.timestamp, now),
    receivedTimestamp: Result.succeed(now),
    status: parseStatus(input.status),
  })

/** Allows some clock skew. An event from far ahead would stay the latest, and hide all that follow. */
const parseTimestamp = (raw: string, now: Instant): Parsed<Instant> =>
  Result.flatMap(parseInstant("timestamp", raw), (timestamp) =>
    Date.parse(timestamp) - Date.parse(now) > EVENT_LIMITS.minutesAhead * 60_000
      ? invalid(
          "timestamp",
          `must be at most ${EVENT_LIMITS.minutesAhead} minutes ahead of the server's ${formatInstant(now)}`,
        )
      : Result.succeed(timestamp),
  )

const parseStatus = ({ up, warning, down }: StatusInput): Parsed<ServiceStatus> => {
  if (down === false) return within("status", invalid("down", "must be true"))
  if ([up, warning, down].filter(Boolean).length !== 1) {
    return invalid("status", "must have exactly one of up, warning and down")
  }
  if (up) {
    const { upTimeSeconds } = up
    return within(
      "status.up",
      parseAll({
        state: Result.succeed("UP" as const),
        upTimeSeconds:
          upTimeSeconds < 0n
            ? invalid("upTimeSeconds", `must be at least 0, but was ${upTimeSeconds}`)
            : Result.succeed(upTimeSeconds),
        numberOfProcesses: parseCount("numberOfProcesses", up.numberOfProcesses),
      }),
    )
  }
  if (warning) {
    const message = within(
      "status.warning",
      parseName("message", warning.message, EVENT_LIMITS.message),
    )
    return Result.map(message, (text) => ({ state: "WARNING", message: text }))
  }
  return Result.succeed({ state: "DOWN" })
}
