import { createYoga, type YogaServerInstance } from "graphql-yoga"
import type { GraphQLContext } from "./execution/context.ts"
import { maskError } from "./execution/mask-error.ts"
import type { GraphQLSettings } from "./graphql-settings.ts"
import { useCompiledQueries } from "./plugins/compiled/compiled-queries.ts"
import { useInputErrors } from "./plugins/input-errors/use-input-errors.ts"
import { makeParseCaches } from "./plugins/limits/parse-caches.ts"
import { useAnswerLimit } from "./plugins/limits/use-answer-limit.ts"
import { useLimits } from "./plugins/limits/use-limits.ts"
import { usePersistedOperations } from "./plugins/persisted/persisted-operations.ts"
import { makeSchema } from "./schema.ts"

/** Each transport hands it the `GraphQLContext` of the operation. */
export type Yoga = YogaServerInstance<GraphQLContext, object>

export const makeYoga = ({ limits, persisted }: GraphQLSettings): Yoga => {
  const schema = makeSchema()
  const limitsPlugin = useLimits(schema, limits)
  return createYoga<GraphQLContext>({
    schema,
    plugins: [
      usePersistedOperations(persisted),
      limitsPlugin,
      useCompiledQueries(limitsPlugin.isAffordable),
      useInputErrors(),
      useAnswerLimit(limits),
    ],
    parserAndValidationCache: makeParseCaches(),
    maskedErrors: { maskError },
    // Fastify does these, for every route.
    graphiql: false,
    logging: false,
    requestId: false,
    maxRequestBodySize: false,
    cors: false,
    landingPage: false,
    multipart: false,
  })
}
