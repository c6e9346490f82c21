import { type SQL, sql, type SQLWrapper } from "drizzle-orm"
import {
  check,
  customType,
  foreignKey,
  index,
  pgTable,
  primaryKey,
  smallint,
  text,
  uuid,
} from "drizzle-orm/pg-core"
import { Schema } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type {
  EventId,
  HostName,
  ServiceName,
  ServiceStatus,
  TeamName,
} from "../../../domain/monitoring/service-event.ts"
import { SERVICE_STATES, type ServiceState } from "../../../domain/shared/service-state.ts"
import { bigintId, instant, sortKey } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

/** The stored form of a status. The up time is a string, since JSON would round a 64-bit number. */
const StatusJson: Schema.Codec<ServiceStatus, unknown> = Schema.Union([
  Schema.Struct({
    state: Schema.Literal("UP"),
    upTimeSeconds: Schema.BigIntFromString,
    numberOfProcesses: Schema.Int,
  }),
  Schema.Struct({ state: Schema.Literal("WARNING"), message: Schema.String }),
  Schema.Struct({ state: Schema.Literal("DOWN") }),
])

/** `selectRows` writes the same JSON without `toDriver`. Reading any other shape throws. */
const serviceStatus = customType<{ data: ServiceStatus }>({
  dataType: () => "jsonb",
  toDriver: Schema.encodeSync(Schema.fromJsonString(StatusJson)),
  fromDriver: Schema.decodeUnknownSync(StatusJson),
})

export const stateOf = (status: SQLWrapper): SQL => sql`(${status} ->> 'state')`

/** The domain's order of states as a number that ascends from the worst, as names ascend after it. */
export const worstFirst = (state: SQLWrapper): SQL => {
  const [, ...troubled] = SERVICE_STATES
  const cases = troubled.toReversed().map((each, rank) => `when '${each}' then ${rank}`)
  return sql`(case ${state} ${sql.raw(`${cases.join(" ")} else ${troubled.length}`)} end)`
}

const STATE_LITERALS = sql.raw(SERVICE_STATES.map((state) => `'${state}'`).join(", "))

const eventColumns = () => ({
  id: uuid("id").$type<EventId>().notNull(),
  hostName: sortKey("host_name").$type<HostName>().notNull(),
  serviceName: sortKey("service_name").$type<ServiceName>().notNull(),
  owningTeamName: sortKey("owning_team_name").$type<TeamName>().notNull(),
  // No foreign key: an event is kept whether or not the catalog has its repo.
  repoId: bigintId<RepoId>("repo_id"),
  timestamp: instant("occurred_at").notNull(),
  receivedTimestamp: instant("received_at").notNull(),
  status: serviceStatus("status").notNull(),
})

export const events = pgTable("service_events", eventColumns(), (event) => [
  primaryKey({ columns: [event.id] }),
  check(
    "service_events_names_are_not_blank",
    areNotBlank(event.hostName, event.serviceName, event.owningTeamName),
  ),
  check(
    "service_events_status_has_a_state",
    sql`jsonb_typeof(${event.status}) = 'object' and coalesce(${stateOf(event.status)}, '') in (${STATE_LITERALS})`,
  ),
  index("service_events_by_time").on(event.timestamp, event.id),
  index("service_events_by_host").on(event.hostName, event.timestamp, event.id),
  index("service_events_by_service").on(event.serviceName, event.timestamp, event.id),
  index("service_events_by_team").on(event.owningTeamName, event.timestamp, event.id),
  index("service_events_by_state").on(stateOf(event.status), event.timestamp, event.id),
  index("service_events_by_instance").on(
    event.serviceName,
    event.hostName,
    event.timestamp,
    event.id,
  ),
  index("service_events_by_repo")
    .on(event.repoId, event.timestamp, event.id)
    .where(sql`${event.repoId} is not null`),
])

/** A copy of each service's latest event, so that health costs the same however long the history. */
export const latestEvents = pgTable(
  "latest_service_events",
  {
    ...eventColumns(),
    teamKey: sortKey("team_key").notNull(),
    // The triggers that keep `services` sort by this, and so need no order of states of their own.
    stateRank: smallint("state_rank")
      .notNull()
      .generatedAlwaysAs(worstFirst(stateOf(sql`status`))),
  },
  (latest) => [
    primaryKey({ columns: [latest.serviceName, latest.hostName] }),
    foreignKey({ columns: [latest.id], foreignColumns: [events.id] }),
    index("latest_service_events_by_id").on(latest.id),
    index("latest_service_events_by_repo").on(latest.repoId),
    index("latest_service_events_by_team").on(latest.teamKey),
    index("latest_service_events_by_state").on(stateOf(latest.status), latest.repoId),
  ],
)

/** The worst state of each service. Triggers on its latest events keep it; the application only reads it. */
export const services = pgTable(
  "service_states",
  {
    name: sortKey("name").$type<ServiceName>().primaryKey(),
    state: text("state").$type<ServiceState>().notNull(),
  },
  (service) => [
    index("service_states_by_state").on(worstFirst(service.state), service.name),
    index("service_states_by_text").using("gin", service.name.op("gin_trgm_ops")),
  ],
)

export const watchedInstances = pgTable(
  "watched_service_instances",
  {
    monitor: sortKey("monitor").notNull(),
    serviceName: sortKey("service_name").$type<ServiceName>().notNull(),
    hostName: sortKey("host_name").$type<HostName>().notNull(),
    vanishedAt: instant("vanished_at"),
  },
  (row) => [primaryKey({ columns: [row.monitor, row.serviceName, row.hostName] })],
)
