import { browseEvents } from "../../../application/monitoring/browse-events.ts"
import { findEventRepo } from "../../../application/monitoring/find-event-repo.ts"
import { findEventTeam } from "../../../application/monitoring/find-event-team.ts"
import { findEvent } from "../../../application/monitoring/find-event.ts"
import { findInstanceService } from "../../../application/monitoring/find-instance-service.ts"
import { findInstance } from "../../../application/monitoring/find-instance.ts"
import { findRepoState } from "../../../application/monitoring/find-repo-state.ts"
import { findService } from "../../../application/monitoring/find-service.ts"
import { findTeamState } from "../../../application/monitoring/find-team-state.ts"
import { listHealth } from "../../../application/monitoring/list-health.ts"
import { listInstanceHistory } from "../../../application/monitoring/list-instance-history.ts"
import { listInstances } from "../../../application/monitoring/list-instances.ts"
import { listRepoHealth } from "../../../application/monitoring/list-repo-health.ts"
import { listServices } from "../../../application/monitoring/list-services.ts"
import { listTeamHealth } from "../../../application/monitoring/list-team-health.ts"
import { recordEvent } from "../../../application/monitoring/record-event.ts"
import { recordEvents } from "../../../application/monitoring/record-events.ts"
import { retireService } from "../../../application/monitoring/retire-service.ts"
import { watchEvents } from "../../../application/monitoring/watch-events.ts"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { eventFields, needed, repoFields, teamSelection } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

const STATUS_TYPES = { UP: "ServiceUp", WARNING: "ServiceWarning", DOWN: "ServiceDown" } as const

export const monitoringResolvers: Resolvers = {
  Query: {
    services: (_, args, { run }) => run(listServices(args)),
    service: (_, { name }, { run }) => run(findService(name)),
    serviceEvent: (_, { id }, { run }) => run(findEvent(id)),
    serviceEvents: (_, args, { run }, info) => run(browseEvents(args, eventFields(info))),
    serviceHealth: (_, args, { run }, info) => run(listHealth(args, eventFields(info))),
  },
  Mutation: {
    recordServiceEvent: (_, { input }, { run }) => run(recordEvent(input)),
    recordServiceEvents: (_, { inputs }, { run }) => run(recordEvents(inputs)),
    retireService: (_, args, { run }) => run(retireService(args)),
  },
  Subscription: {
    serviceEventRecorded: {
      subscribe: (_, { filter }, { subscribe }) => subscribe(watchEvents(filter)),
      resolve: (event: ServiceEvent) => event,
    },
  },
  GitHubRepo: {
    healthState: (repo, _, { run }) => run(findRepoState(repo)),
    serviceHealth: (repo, args, { run }, info) =>
      run(listRepoHealth(repo, args, eventFields(info))),
  },
  Team: {
    healthState: (team, _, { run }) => run(findTeamState(team)),
    serviceHealth: (team, args, { run }, info) =>
      run(listTeamHealth(team, args, eventFields(info))),
  },
  Service: {
    instances: (service, args, { run }, info) =>
      run(listInstances(service, args, eventFields(info))),
  },
  ServiceInstance: {
    service: (instance, _, { run }) => run(findInstanceService(instance)),
    history: (instance, { first }, { run }, info) =>
      run(listInstanceHistory(instance, first, eventFields(info))),
  },
  ServiceEvent: {
    state: ({ status }) => needed(status).state,
    instance: ({ serviceName, hostName }, _, { run }, info) =>
      run(
        findInstance(
          { serviceName: needed(serviceName), hostName: needed(hostName) },
          eventFields(info),
        ),
      ),
    team: (event, _, { run }, info) => run(findEventTeam(event, teamSelection(info))),
    repo: (event, _, { run }, info) => run(findEventRepo(event, repoFields(info))),
  },
  ServiceStatus: {
    __resolveType: ({ state }) => STATUS_TYPES[state],
  },
  ServicePage: countedWhenSelected,
  ServiceInstancePage: countedWhenSelected,
  ServiceEventPage: countedWhenSelected,
}
