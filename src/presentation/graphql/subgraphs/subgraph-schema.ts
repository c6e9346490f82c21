import {
  addResolversToSchema,
  buildSubgraphSchema,
  type GraphQLResolverMap,
} from "@apollo/subgraph"
import type { GraphQLResolveInfo, GraphQLSchema } from "graphql"
import { listFormerSlugs } from "../../../application/teams/list-former-slugs.ts"
import type { TeamView } from "../../../domain/teams/team-view.ts"
import type { GraphQLContext } from "../execution/context.ts"
import { RESOLVERS } from "../schema.ts"
import { findEntity } from "./entities.ts"
import { type Subgraph, subgraphTypeDefs } from "./type-defs.ts"

/** An Apollo Federation 2 subgraph. It has the plain schema's resolvers for whichever fields it keeps. */
export const makeSubgraphSchema = (subgraph: Subgraph): GraphQLSchema => {
  const schema = buildSubgraphSchema(subgraphTypeDefs(subgraph))
  for (const resolvers of RESOLVERS) addResolversToSchema(schema, resolvers as GraphQLResolverMap)
  addResolversToSchema(schema, federationResolvers(subgraph) as GraphQLResolverMap)
  return schema
}

const federationResolvers = (subgraph: Subgraph): object => ({
  Query: {
    // All look-ups start in one turn of the event loop, and so share their statements.
    _entities: (
      _: unknown,
      { representations }: { readonly representations: readonly unknown[] },
      { run }: GraphQLContext,
      info: GraphQLResolveInfo,
    ) => representations.map((each, index) => run(findEntity(subgraph, each, index, info))),
  },
  ...(subgraph === "catalog" && {
    Team: {
      formerSlugs: (team: TeamView, _: unknown, { run }: GraphQLContext) =>
        run(listFormerSlugs(team)),
    },
  }),
})
