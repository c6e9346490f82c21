import { createYoga, type YogaServerInstance } from "graphql-yoga"
import { GRAPHIQL_PAGE } from "./graphiql/page.ts"
import { useCompiledQueries } from "./plugins/compiled/compiled-queries.ts"
import type { GraphQLContext } from "./execution/context.ts"
import { useInputErrorCodes } from "./execution/errors.ts"
import type { GraphQLSettings } from "./graphql-settings.ts"
import { makeParseCaches } from "./plugins/limits/parse-caches.ts"
import { useLimits } from "./plugins/limits/use-limits.ts"
import { maskError } from "./execution/mask-error.ts"
import { usePersistedOperations } from "./plugins/persisted/persisted-operations.ts"
import { makeSchema } from "./schema.ts"

/** Each transport hands it the `GraphQLContext` of the request. */
export type Yoga = YogaServerInstance<GraphQLContext, object> & Pick<GraphQLSettings, "persisted">

export const makeYoga = ({ limits, persisted }: GraphQLSettings): Yoga => {
  const schema = makeSchema()
  const limitsPlugin = useLimits(schema, limits)
  const yoga = createYoga<GraphQLContext>({
    schema,
    plugins: [
      useInputErrorCodes(),
      limitsPlugin,
      ...(persisted ? [usePersistedOperations(persisted)] : []),
      useCompiledQueries(limitsPlugin.isAffordable),
    ],
    parserAndValidationCache: makeParseCaches(),
    maskedErrors: { maskError },
    renderGraphiQL: () => GRAPHIQL_PAGE,
    // The HTTP server does these for every route, and at far less cost.
    logging: false,
    requestId: false,
    maxRequestBodySize: false,
    cors: false,
    landingPage: false,
    multipart: false,
  })
  return Object.assign(yoga, { persisted })
}
