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
        mappers: {
          PageInfo: `${domain}/shared/connection.ts#PageInfo`,
          GitHubRepoChange: `${domain}/catalog/repo-change.ts#RepoChange`,
          GitHubRepoConnection: `${domain}/catalog/repo-repository.ts#RepoConnection`,
          GitHubRepoFacets: `${domain}/catalog/repo-facets.ts#RepoFacets`,
          GitHubRepo: `${domain}/catalog/repo.ts#Repo`,
          GitHubRepoPage: `${domain}/catalog/repo-repository.ts#RepoPage`,
          Team: `${domain}/teams/team.ts#Team`,
          TeamMember: `${domain}/teams/team.ts#TeamMember`,
          TeamPage: `${domain}/teams/team-repository.ts#TeamPage`,
          TeamMemberPage: `${domain}/teams/team-repository.ts#TeamMemberPage`,
          DependencySnapshot: `${domain}/dependencies/snapshot.ts#DependencySnapshot`,
          Manifest: `${domain}/dependencies/snapshot.ts#Manifest`,
          DependencyPage: `${domain}/dependencies/dependency-repository.ts#DependencyPage`,
          PackageUsagePage: `${domain}/dependencies/dependency-repository.ts#PackageUsagePage`,
          ServiceEvent: `${domain}/monitoring/service-event.ts#ServiceEvent`,
          ServiceEventPage: `${domain}/monitoring/service-event-repository.ts#ServiceEventPage`,
          ServiceEventConnection: `${domain}/monitoring/service-event-repository.ts#ServiceEventConnection`,
        },
      },
    },
  },
} satisfies CodegenConfig
