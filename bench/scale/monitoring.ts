import { Effect } from "effect"
import { browseEvents } from "../../src/application/monitoring/browse-events.ts"
import { listHealth } from "../../src/application/monitoring/list-health.ts"
import type { RepoId } from "../../src/domain/catalog/repo.ts"
import type { EventFilterInput } from "../../src/domain/monitoring/event-filter.ts"
import type {
  EventId,
  HostName,
  ServiceName,
  TeamName,
} from "../../src/domain/monitoring/service-event.ts"
import { instantFromMillis } from "../../src/domain/shared/instant.ts"
import { events } from "../../src/infrastructure/db/monitoring/tables.ts"
import { loadRows } from "../support/load-rows.ts"
import { seededRandom } from "../support/random.ts"
import { pageAndCount, type ScaleArea, type ScaleCase } from "./area.ts"

const EVENTS_PER_SCALE = 200_000

/** The same 500 services on 4 hosts each report at either scale; only the history grows. */
function* madeUpEvents(count: number): Generator<typeof events.$inferSelect> {
  const random = seededRandom(count)
  for (let index = 0; index < count; index++) {
    const service = index % 500
    const timestamp = instantFromMillis(Date.UTC(2025, 0, 1) + index * 1000)
    yield {
      id: `00000000-0000-4000-8000-${index.toString(16).padStart(12, "0")}` as EventId,
      hostName: `host-${(service + 25 * random.below(4)) % 100}` as HostName,
      serviceName: `service-${service}` as ServiceName,
      owningTeamName: `team-${service % 50}` as TeamName,
      repoId: BigInt(service + 1) as RepoId,
      timestamp,
      receivedTimestamp: timestamp,
      status:
        random.next() < 0.02
          ? { state: "DOWN" }
          : { state: "UP", upTimeSeconds: BigInt(index), numberOfProcesses: 4 },
    }
  }
}

const pageOfEvents = (title: string, filter: EventFilterInput): ScaleCase => ({
  title: `page of events, ${title}`,
  maxRatio: 2,
  run: Effect.map(browseEvents({ filter }), ({ nodes }) => nodes.length),
})

export const monitoringArea: ScaleArea = {
  sizes: ["200,000 events", "2,000,000 events"],

  load: async (sql, scale) => {
    await loadRows(sql, events, madeUpEvents(scale * EVENTS_PER_SCALE))
    await sql`insert into latest_service_events
      select distinct on (service_name, host_name) *, owning_team_name from service_events
      order by service_name, host_name, occurred_at desc`
  },

  cases: () =>
    Effect.succeed([
      { title: "serviceHealth, with totalCount", maxRatio: 2, run: pageAndCount(listHealth({})) },
      {
        title: "serviceHealth of what is down, with totalCount",
        maxRatio: 2,
        run: pageAndCount(listHealth({ filter: { state: "DOWN" } })),
      },
      pageOfEvents("one service", { serviceName: "service-7" }),
      pageOfEvents("one repo", { repoId: 8n }),
      pageOfEvents("one host in a time range", {
        hostName: "host-7",
        until: "2025-01-02T00:00:00Z",
      }),
      pageOfEvents("one team's that are down", { owningTeamName: "team-7", state: "DOWN" }),
    ]),
}
