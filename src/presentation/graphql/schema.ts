import { readdirSync, readFileSync } from "node:fs"
import type { GraphQLSchema } from "graphql"
import { createSchema } from "graphql-yoga"
import { packagePath } from "../../support/package-files.ts"
import { advisoryResolvers } from "./resolvers/advisories.ts"
import { catalogResolvers } from "./resolvers/catalog.ts"
import { dependencyResolvers } from "./resolvers/dependencies.ts"
import { monitoringResolvers } from "./resolvers/monitoring.ts"
import { nodeResolvers } from "./resolvers/nodes.ts"
import { sharedResolvers } from "./resolvers/shared.ts"
import { syncResolvers } from "./resolvers/sync.ts"
import { teamResolvers } from "./resolvers/teams.ts"

export const makeSchema = (): GraphQLSchema =>
  createSchema({
    typeDefs: readTypeDefs(),
    resolvers: [
      sharedResolvers,
      nodeResolvers,
      catalogResolvers,
      teamResolvers,
      dependencyResolvers,
      advisoryResolvers,
      monitoringResolvers,
      syncResolvers,
    ],
  })

const readTypeDefs = (): string[] =>
  readdirSync(packagePath("schema"))
    .filter((file) => file.endsWith(".graphqls"))
    .map((file) => readFileSync(packagePath("schema", file), "utf8"))
