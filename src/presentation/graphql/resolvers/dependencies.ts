import { findParentRepo } from "../../../application/catalog/find-parent-repo.ts"
import { countPackageVersions } from "../../../application/dependencies/count-package-versions.ts"
import { findHistoryStart } from "../../../application/dependencies/find-history-start.ts"
import { findPackage } from "../../../application/dependencies/find-package.ts"
import { findSnapshot } from "../../../application/dependencies/find-snapshot.ts"
import { listDependencies } from "../../../application/dependencies/list-dependencies.ts"
import { listDependencyPaths } from "../../../application/dependencies/list-dependency-paths.ts"
import { listPackageUsages } from "../../../application/dependencies/list-package-usages.ts"
import { listPackageVersions } from "../../../application/dependencies/list-package-versions.ts"
import { listPackages } from "../../../application/dependencies/list-packages.ts"
import { saveSnapshot } from "../../../application/dependencies/save-snapshot.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { repoFields } from "./selections.ts"
import { countedWhenSelected } from "./shared.ts"

export const dependencyResolvers: Resolvers = {
  Query: {
    packages: (_, args, { run }) => run(listPackages(args)),
    package: (_, args, { run }) => run(findPackage(args)),
    packageUsages: (_, args, { run }, info) => run(listPackageUsages(args, repoFields(info))),
  },
  Mutation: {
    saveDependencySnapshot: (_, { input }, { run }) => run(saveSnapshot(input)),
  },
  GitHubRepo: {
    dependencySnapshot: (repo, _, { run }) => run(findSnapshot(repo.id)),
    historySince: (repo, _, { run }) => run(findHistoryStart(repo)),
  },
  DependencySnapshot: {
    repo: (snapshot, _, { run }, info) => run(findParentRepo(snapshot, repoFields(info))),
  },
  Manifest: {
    dependencies: (manifest, args, { run }) => run(listDependencies(manifest, args)),
  },
  Dependency: {
    paths: (dependency, { limit }, { run }) => run(listDependencyPaths(dependency, limit)),
  },
  Package: {
    versions: (found, { limit }, { run }) => run(listPackageVersions(found, limit)),
    versionCount: (found, _, { run }) => run(countPackageVersions(found)),
  },
  PackagePage: countedWhenSelected,
  DependencyPage: countedWhenSelected,
  PackageUsagePage: countedWhenSelected,
}
