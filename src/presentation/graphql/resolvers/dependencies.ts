import { findSnapshotRepo } from "../../../application/dependencies/find-snapshot-repo.ts"
import { findSnapshot } from "../../../application/dependencies/find-snapshot.ts"
import { listDependencies } from "../../../application/dependencies/list-dependencies.ts"
import { listPackageUsages } from "../../../application/dependencies/list-package-usages.ts"
import { saveSnapshot } from "../../../application/dependencies/save-snapshot.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { repoFields } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const dependencyResolvers: Resolvers = {
  Query: {
    packageUsages: (_, args, { run }, info) => run(listPackageUsages(args, repoFields(info))),
  },
  Mutation: {
    saveDependencySnapshot: (_, { input }, { run }) => run(saveSnapshot(input)),
  },
  GitHubRepo: {
    dependencySnapshot: (repo, _, { run }) => run(findSnapshot(repo)),
  },
  DependencySnapshot: {
    repo: (snapshot, _, { run }, info) => run(findSnapshotRepo(snapshot, repoFields(info))),
  },
  Manifest: {
    dependencies: (manifest, args, { run }) => run(listDependencies(manifest, args)),
  },
  DependencyPage: countedWhenSelected,
  PackageUsagePage: countedWhenSelected,
}
