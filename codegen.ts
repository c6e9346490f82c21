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
          GitHubRepo: `${domain}/catalog/repo.ts#Repo`,
          GitHubRepoPage: `${domain}/catalog/repo-repository.ts#RepoPage`,
        },
      },
    },
  },
} satisfies CodegenConfig
