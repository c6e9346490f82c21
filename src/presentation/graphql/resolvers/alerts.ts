import { findAlertAdvisory } from "../../../application/alerts/find-alert-advisory.ts"
import { findAlert } from "../../../application/alerts/find-alert.ts"
import { findParentAlert } from "../../../application/alerts/find-parent-alert.ts"
import { listAlertEvents } from "../../../application/alerts/list-alert-events.ts"
import { listAlertFindings } from "../../../application/alerts/list-alert-findings.ts"
import { listAlerts } from "../../../application/alerts/list-alerts.ts"
import { listBlindSpots } from "../../../application/alerts/list-blind-spots.ts"
import { listExposures } from "../../../application/alerts/list-exposures.ts"
import { watchAlerts } from "../../../application/alerts/watch-alerts.ts"
import { findParentRepo } from "../../../application/catalog/find-parent-repo.ts"
import type { AlertEvent } from "../../../domain/alerts/alert.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { repoFields } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const alertResolvers: Resolvers = {
  Query: {
    alert: (_, { id }, { run }) => run(findAlert(id)),
    alerts: (_, args, { run }) => run(listAlerts(args)),
    exposures: (_, args, { run }, info) => run(listExposures(args, repoFields(info))),
  },
  Subscription: {
    alertChanged: {
      subscribe: (_, { filter }, { subscribe }) => subscribe(watchAlerts(filter)),
      resolve: (event: AlertEvent) => event,
    },
  },
  GitHubRepo: {
    alerts: (repo, args, { run }) => run(listAlerts(args, { repoId: repo.id })),
    blindSpots: (repo, _, { run }) => run(listBlindSpots(repo)),
  },
  Team: {
    alerts: (team, args, { run }) => run(listAlerts(args, { teamId: team.id })),
  },
  Finding: {
    alert: (finding, _, { run }) => run(findParentAlert(finding)),
  },
  Alert: {
    repo: (alert, _, { run }, info) => run(findParentRepo(alert, repoFields(info))),
    advisory: (alert, _, { run }) => run(findAlertAdvisory(alert)),
    findings: (alert, _, { run }, info) => run(listAlertFindings(alert, repoFields(info))),
    events: (alert, { first }, { run }) => run(listAlertEvents(alert, first)),
  },
  AlertEvent: {
    alert: (event, _, { run }) => run(findParentAlert(event)),
  },
  AlertFacets: {
    states: (facets, _, { run }) => run(facets.states),
    severities: (facets, _, { run }) => run(facets.severities),
    teams: (facets, _, { run }) => run(facets.teams),
    ecosystems: (facets, _, { run }) => run(facets.ecosystems),
  },
  AlertPage: countedWhenSelected,
  ExposurePage: countedWhenSelected,
}
