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
import { eventFields, repoFields, teamSelection } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

const STATUS_TYPES = { UP: "ServiceUp", WARNING: "ServiceWarning", DOWN: "ServiceDown" } as const

export const monitoringResolvers: Resolvers = {
  Query: {
    serviceEvent: (_, { id }, { run }) => run(findEvent(id)),
    serviceEvents: (_, args, { run }, info) => run(browseEvents(args, eventFields(info))),
    serviceHealth: (_, args, { run }, info) => run(listHealth(args, eventFields(info))),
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
    serviceHealth: (repo, args, { run }, info) =>
      run(listRepoHealth(repo, args, eventFields(info))),
  },
  Team: {
    serviceHealth: (team, args, { run }, info) =>
      run(listTeamHealth(team, args, eventFields(info))),
  },
  ServiceEvent: {
    team: (event, _, { run }, info) => run(findEventTeam(event, teamSelection(info))),
    repo: (event, _, { run }, info) => run(findEventRepo(event, repoFields(info))),
  },
  ServiceStatus: {
    __resolveType: ({ state }) => STATUS_TYPES[state],
  },
  ServiceEventPage: countedWhenSelected,
}
