import { browseEvents } from "../../../application/monitoring/browse-events.ts"
import { findEventRepo } from "../../../application/monitoring/find-event-repo.ts"
import { findEventTeam } from "../../../application/monitoring/find-event-team.ts"
import { findEvent } from "../../../application/monitoring/find-event.ts"
import { listHealth } from "../../../application/monitoring/list-health.ts"
import { listRepoHealth } from "../../../application/monitoring/list-repo-health.ts"
import { listTeamHealth } from "../../../application/monitoring/list-team-health.ts"
import { recordEvent } from "../../../application/monitoring/record-event.ts"
import { recordEvents } from "../../../application/monitoring/record-events.ts"
import { watchEvents } from "../../../application/monitoring/watch-events.ts"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { countedWhenSelected } from "./shared.ts"

const STATUS_TYPES = { UP: "ServiceUp", WARNING: "ServiceWarning", DOWN: "ServiceDown" } as const

export const monitoringResolvers: Resolvers = {
  Query: {
    serviceEvent: (_, { id }, { run }) => run(findEvent(id)),
    serviceEvents: (_, args, { run }) => run(browseEvents(args)),
    serviceHealth: (_, args, { run }) => run(listHealth(args)),
  },
  Mutation: {
    recordServiceEvent: (_, { input }, { run }) => run(recordEvent(input)),
    recordServiceEvents: (_, { inputs }, { run }) => run(recordEvents(inputs)),
  },
  Subscription: {
    serviceEventRecorded: {
      subscribe: (_, { filter }, { subscribe }) => subscribe(watchEvents(filter)),
      resolve: (event: ServiceEvent) => event,
    },
  },
  GitHubRepo: {
    serviceHealth: (repo, args, { run }) => run(listRepoHealth(repo, args)),
  },
  Team: {
    serviceHealth: (team, args, { run }) => run(listTeamHealth(team, args)),
  },
  ServiceEvent: {
    team: (event, _, { run }) => run(findEventTeam(event)),
    repo: (event, _, { run }) => run(findEventRepo(event)),
  },
  ServiceStatus: {
    __resolveType: ({ state }) => STATUS_TYPES[state],
  },
  ServiceEventPage: countedWhenSelected,
}
