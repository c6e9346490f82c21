import type { CodegenConfig } from "@graphql-codegen/cli"

const domain = "../../../domain"

export default {
  schema: "schema/*.graphqls",
  generates: {
    "src/presentation/graphql/generated/resolver-types.ts": {
      plugins: ["typescript", "typescript-resolvers"],
      config: {
        contextType: "../context.ts#GraphQLContext",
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
        },
      },
    },
  },
} satisfies CodegenConfig
