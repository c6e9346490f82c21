import { deleteTeam } from "../../../application/teams/delete-team.ts"
import { findMemberTeam } from "../../../application/teams/find-member-team.ts"
import { findTeam } from "../../../application/teams/find-team.ts"
import { findViewer } from "../../../application/teams/find-viewer.ts"
import { listRepoOwnerships } from "../../../application/teams/list-repo-ownerships.ts"
import { listRepoTeams } from "../../../application/teams/list-repo-teams.ts"
import { listTeamMembers } from "../../../application/teams/list-team-members.ts"
import { listTeamRepos } from "../../../application/teams/list-team-repos.ts"
import { listTeams } from "../../../application/teams/list-teams.ts"
import { listViewerTeams } from "../../../application/teams/list-viewer-teams.ts"
import { saveTeam } from "../../../application/teams/save-team.ts"
import { updateTeam } from "../../../application/teams/update-team.ts"
import { watchTeams } from "../../../application/teams/watch-teams.ts"
import { canBeEmailed } from "../../../domain/teams/email.ts"
import type { TeamChange } from "../../../domain/teams/team-change.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { needed, repoFields, teamSelection, teamSelectionWithRepos } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const teamResolvers: Resolvers = {
  Query: {
    viewer: (_, __, { run }) => run(findViewer()),
    team: (_, { slug }, { run }, info) => run(findTeam(slug, teamSelectionWithRepos(info))),
    teams: (_, args, { run }, info) => run(listTeams(args, teamSelectionWithRepos(info))),
    teamMembers: (_, args, { run }, info) =>
      run(listTeamMembers(args, teamSelection(info).memberFields)),
  },
  Mutation: {
    saveTeam: (_, { input }, { run }, info) => run(saveTeam(input, teamSelectionWithRepos(info))),
    updateTeam: (_, args, { run }, info) => run(updateTeam(args, teamSelectionWithRepos(info))),
    deleteTeam: (_, { id }, { run }) => run(deleteTeam(id)),
  },
  Subscription: {
    teamChanged: {
      subscribe: (_, __, { subscribe }, info) =>
        subscribe(watchTeams(teamSelectionWithRepos(info))),
      resolve: (change: TeamChange) => change,
    },
  },
  Viewer: {
    teams: (_, __, { run }, info) => run(listViewerTeams(teamSelectionWithRepos(info))),
  },
  GitHubRepoFacets: {
    teams: (facets, _, { run }) => run(facets.teams),
  },
  GitHubRepo: {
    teams: (repo, _, { run }, info) => run(listRepoTeams(repo, teamSelection(info))),
    ownerships: (repo, _, { run }, info) => run(listRepoOwnerships(repo, teamSelection(info))),
  },
  Team: {
    repos: (team, args, { run }, info) => run(listTeamRepos(team, args, repoFields(info))),
  },
  TeamMember: {
    canBeEmailed: ({ email }) => canBeEmailed(needed(email)),
    team: (member, _, { run }, info) => run(findMemberTeam(member, teamSelection(info))),
  },
  TeamPage: countedWhenSelected,
  TeamMemberPage: countedWhenSelected,
}
