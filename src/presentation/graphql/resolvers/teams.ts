import { deleteTeam } from "../../../application/teams/delete-team.ts"
import { findMemberTeam } from "../../../application/teams/find-member-team.ts"
import { findTeam } from "../../../application/teams/find-team.ts"
import { listRepoTeams } from "../../../application/teams/list-repo-teams.ts"
import { listTeamMembers } from "../../../application/teams/list-team-members.ts"
import { listTeamRepos } from "../../../application/teams/list-team-repos.ts"
import { listTeams } from "../../../application/teams/list-teams.ts"
import { saveTeam } from "../../../application/teams/save-team.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { countedWhenSelected } from "./shared.ts"

export const teamResolvers: Resolvers = {
  Query: {
    team: (_, { slug }, { run }) => run(findTeam(slug)),
    teams: (_, args, { run }) => run(listTeams(args)),
    teamMembers: (_, args, { run }) => run(listTeamMembers(args)),
  },
  Mutation: {
    saveTeam: (_, { input }, { run }) => run(saveTeam(input)),
    deleteTeam: (_, { id }, { run }) => run(deleteTeam(id)),
  },
  GitHubRepo: {
    teams: (repo, _, { run }) => run(listRepoTeams(repo)),
  },
  Team: {
    repos: (team, args, { run }) => run(listTeamRepos(team, args)),
  },
  TeamMember: {
    team: (member, _, { run }) => run(findMemberTeam(member)),
  },
  TeamPage: countedWhenSelected,
  TeamMemberPage: countedWhenSelected,
}
