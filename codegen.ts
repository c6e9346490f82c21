import type { CodegenConfig } from "@graphql-codegen/cli"

const domain = "../../../domain"

export default {
  schema: "schema/*.graphqls",
  generates: {
    "src/presentation/graphql/generated/resolver-types.ts": {
      plugins: ["typescript", "typescript-resolvers"],
      config: {
        contextType: "../execution/context.ts#GraphQLContext",
        enumsAsTypes: true,
        immutableTypes: true,
        strictScalars: true,
        useTypeImports: true,
        scalars: { Long: "bigint", DateTime: `${domain}/shared/instant.ts#Instant` },
        mapperTypeSuffix: "Model",
        // An entity is read with only the selected fields, so a resolver can count on few of them.
        mappers: {
          PageInfo: `${domain}/shared/connection.ts#PageInfo`,
          GitHubRepoChange: `${domain}/catalog/repo-change.ts#RepoChange`,
          GitHubRepoConnection: `${domain}/catalog/repo-repository.ts#RepoConnection`,
          GitHubRepoFacets: `${domain}/catalog/repo-facets.ts#RepoFacets`,
          GitHubRepo: `${domain}/catalog/repo.ts#RepoView`,
          GitHubRepoPage: `${domain}/catalog/repo-repository.ts#RepoPage`,
          Team: `${domain}/teams/team-view.ts#TeamView`,
          TeamMember: `${domain}/teams/team-view.ts#MemberView`,
          Ownership: `${domain}/teams/ownership.ts#Ownership`,
          TeamChange: `${domain}/teams/team-change.ts#TeamChange`,
          Viewer: "../../../application/teams/find-viewer.ts#Viewer",
          TeamPage: `${domain}/teams/team-repository.ts#TeamPage`,
          TeamMemberPage: `${domain}/teams/team-repository.ts#TeamMemberPage`,
          DependencySnapshot: `${domain}/dependencies/snapshot.ts#DependencySnapshot`,
          Manifest: `${domain}/dependencies/snapshot.ts#Manifest`,
          DependencyPage: `${domain}/dependencies/dependency-repository.ts#DependencyPage`,
          PackageUsage: `${domain}/dependencies/snapshot.ts#PackageUsage`,
          PackageUsagePage: `${domain}/dependencies/dependency-repository.ts#PackageUsagePage`,
          Package: `${domain}/dependencies/package.ts#Package`,
          PackagePage: `${domain}/dependencies/package-repository.ts#PackagePage`,
          SyncStatus: `${domain}/sync/sync-status.ts#SyncStatus`,
          Advisory: `${domain}/advisories/advisory.ts#Advisory`,
          AdvisoryPage: `${domain}/advisories/advisory-repository.ts#AdvisoryPage`,
          Finding: `${domain}/advisories/advisory.ts#Finding`,
          FindingPage: `${domain}/advisories/advisory-repository.ts#FindingPage`,
          Service: `${domain}/monitoring/service.ts#Service`,
          ServicePage: `${domain}/monitoring/service-repository.ts#ServicePage`,
          ServiceInstance: `${domain}/monitoring/service.ts#InstanceHealth`,
          ServiceInstancePage: `${domain}/monitoring/service-repository.ts#InstancePage`,
          ServiceEvent: `${domain}/monitoring/service-event.ts#EventView`,
          ServiceEventPage: `${domain}/monitoring/service-event-repository.ts#ServiceEventPage`,
          ServiceEventConnection: `${domain}/monitoring/service-event-repository.ts#ServiceEventConnection`,
        },
      },
    },
  },
} satisfies CodegenConfig
