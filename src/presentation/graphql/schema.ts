import { readdirSync, readFileSync } from "node:fs"
import type { GraphQLSchema } from "graphql"
import { createSchema } from "graphql-yoga"
import { packagePath } from "../../support/package-files.ts"
import { catalogResolvers } from "./catalog/catalog-resolvers.ts"
import { dependencyResolvers } from "./dependencies/dependency-resolvers.ts"
import { monitoringResolvers } from "./monitoring/monitoring-resolvers.ts"
import { sharedResolvers } from "./shared-resolvers.ts"
import { teamResolvers } from "./teams/team-resolvers.ts"

export const makeSchema = (): GraphQLSchema =>
  createSchema({
    typeDefs: readTypeDefs(),
    resolvers: [
      sharedResolvers,
      catalogResolvers,
      teamResolvers,
      dependencyResolvers,
      monitoringResolvers,
    ],
  })

const readTypeDefs = (): string[] =>
  readdirSync(packagePath("schema"))
    .filter((file) => file.endsWith(".graphqls"))
    .map((file) => readFileSync(packagePath("schema", file), "utf8"))
