import { readdirSync, readFileSync } from "node:fs"
import type { GraphQLSchema } from "graphql"
import { createSchema } from "graphql-yoga"
import { packagePath } from "../../support/package-files.ts"
import type { Resolvers } from "./generated/resolver-types.ts"
import { advisoryResolvers } from "./resolvers/advisories.ts"
import { alertResolvers } from "./resolvers/alerts.ts"
import { catalogResolvers } from "./resolvers/catalog.ts"
import { dependencyResolvers } from "./resolvers/dependencies.ts"
import { monitoringResolvers } from "./resolvers/monitoring.ts"
import { nodeResolvers } from "./resolvers/nodes.ts"
import { sharedResolvers } from "./resolvers/shared.ts"
import { syncResolvers } from "./resolvers/sync.ts"
import { teamResolvers } from "./resolvers/teams.ts"

export const RESOLVERS: readonly Resolvers[] = [
  sharedResolvers,
  nodeResolvers,
  catalogResolvers,
  teamResolvers,
  dependencyResolvers,
  advisoryResolvers,
  alertResolvers,
  monitoringResolvers,
  syncResolvers,
]

export const makeSchema = (): GraphQLSchema =>
  createSchema({ typeDefs: schemaFileNames().map(readSchemaFile), resolvers: [...RESOLVERS] })

/** One for each area, and `shared`. */
export const schemaFileNames = (): string[] =>
  readdirSync(packagePath("schema")).flatMap((file) => /^(.*)\.graphqls$/.exec(file)?.[1] ?? [])

export const readSchemaFile = (name: string): string =>
  readFileSync(packagePath("schema", `${name}.graphqls`), "utf8")
