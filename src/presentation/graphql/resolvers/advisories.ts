import { countAdvisoryRepos } from "../../../application/advisories/count-advisory-repos.ts"
import { findAdvisory } from "../../../application/advisories/find-advisory.ts"
import { listAdvisories } from "../../../application/advisories/list-advisories.ts"
import { listCoverage } from "../../../application/advisories/list-coverage.ts"
import { listFindings } from "../../../application/advisories/list-findings.ts"
import { listUncoveredEcosystems } from "../../../application/advisories/list-uncovered-ecosystems.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { repoFields } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const advisoryResolvers: Resolvers = {
  Query: {
    advisory: (_, { id }, { run }) => run(findAdvisory(id)),
    advisories: (_, args, { run }) => run(listAdvisories(args)),
    findings: (_, args, { run }, info) => run(listFindings(args, repoFields(info))),
    advisoryCoverage: (_, __, { run }) => run(listCoverage()),
  },
  GitHubRepo: {
    findings: (repo, args, { run }, info) =>
      run(listFindings(args, repoFields(info), { repoId: repo.id })),
    uncoveredEcosystems: (repo, _, { run }) => run(listUncoveredEcosystems(repo)),
  },
  Team: {
    findings: (team, args, { run }, info) =>
      run(listFindings(args, repoFields(info), { teamId: team.id })),
  },
  Advisory: {
    repoCount: (advisory, _, { run }) => run(countAdvisoryRepos(advisory)),
  },
  AdvisoryPage: countedWhenSelected,
  FindingPage: countedWhenSelected,
}
