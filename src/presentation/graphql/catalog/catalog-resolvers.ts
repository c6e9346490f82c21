import { deleteRepo } from "../../../application/catalog/delete-repo.ts"
import { findRepoById } from "../../../application/catalog/find-repo-by-id.ts"
import { findRepoByName } from "../../../application/catalog/find-repo-by-name.ts"
import { listRepos } from "../../../application/catalog/list-repos.ts"
import { saveRepo } from "../../../application/catalog/save-repo.ts"
import { saveRepos } from "../../../application/catalog/save-repos.ts"
import type { Resolvers } from "../generated/resolver-types.ts"

export const catalogResolvers: Resolvers = {
  Query: {
    githubRepo: (_, { id }, { run }) => run(findRepoById(id)),
    githubRepoByName: (_, { fullName }, { run }) => run(findRepoByName(fullName)),
    githubRepos: (_, args, { run }) => run(listRepos(args)),
  },
  Mutation: {
    saveGitHubRepo: (_, { input }, { run }) => run(saveRepo(input)),
    saveGitHubRepos: (_, { inputs }, { run }) => run(saveRepos(inputs)),
    deleteGitHubRepo: (_, { id }, { run }) => run(deleteRepo(id)),
  },
  GitHubRepoPage: {
    totalCount: (page, _, { run }) => run(page.totalCount),
  },
}
