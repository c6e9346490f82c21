import { browseRepos } from "../../../application/catalog/browse-repos.ts"
import { countRepoFacets } from "../../../application/catalog/count-repo-facets.ts"
import { deleteRepo } from "../../../application/catalog/delete-repo.ts"
import { findRepoById } from "../../../application/catalog/find-repo-by-id.ts"
import { findRepoByName } from "../../../application/catalog/find-repo-by-name.ts"
import { findRepoUrl } from "../../../application/catalog/find-repo-url.ts"
import { listRepos } from "../../../application/catalog/list-repos.ts"
import { saveRepo } from "../../../application/catalog/save-repo.ts"
import { saveRepos } from "../../../application/catalog/save-repos.ts"
import { updateRepo } from "../../../application/catalog/update-repo.ts"
import { watchRepos } from "../../../application/catalog/watch-repos.ts"
import type { RepoChange } from "../../../domain/catalog/repo-change.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { needed, repoFields } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const catalogResolvers: Resolvers = {
  Query: {
    githubRepo: (_, { id }, { run }, info) => run(findRepoById(id, repoFields(info))),
    githubRepoByName: (_, { fullName }, { run }, info) =>
      run(findRepoByName(fullName, repoFields(info))),
    githubRepos: (_, args, { run }, info) => run(listRepos(args, repoFields(info))),
    githubRepoConnection: (_, args, { run }, info) => run(browseRepos(args, repoFields(info))),
    githubRepoFacets: (_, args, { run }) => run(countRepoFacets(args)),
  },
  Mutation: {
    saveGitHubRepo: (_, { input }, { run }) => run(saveRepo(input)),
    saveGitHubRepos: (_, { inputs }, { run }) => run(saveRepos(inputs)),
    updateGitHubRepo: (_, { id, patch }, { run }) => run(updateRepo(id, patch)),
    deleteGitHubRepo: (_, { id }, { run }) => run(deleteRepo(id)),
  },
  Subscription: {
    githubRepoChanged: {
      subscribe: (_, { id }, { subscribe }) => subscribe(watchRepos(id)),
      resolve: (change: RepoChange) => change,
    },
  },
  GitHubRepo: {
    url: ({ fullName }, _, { run }) => run(findRepoUrl(needed(fullName))),
  },
  GitHubRepoFacets: {
    owners: (facets, _, { run }) => run(facets.owners),
    languages: (facets, _, { run }) => run(facets.languages),
    licenses: (facets, _, { run }) => run(facets.licenses),
    topics: (facets, _, { run }) => run(facets.topics),
  },
  GitHubRepoPage: countedWhenSelected,
  GitHubRepoConnection: countedWhenSelected,
}
