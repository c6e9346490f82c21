import type { ExecutionResult, GraphQLSchema } from "graphql"
import { createYoga, type GraphQLParams, type YogaServerInstance } from "graphql-yoga"
import type { Operation } from "../access/operation.ts"
import { type GraphQLContext, makeGraphQLContext } from "./execution/context.ts"
import { maskedErrors, maskError } from "./execution/mask-error.ts"
import { useCompiledQueries } from "./plugins/compiled/compiled-queries.ts"
import { useInputErrors } from "./plugins/input-errors/use-input-errors.ts"
import type { DocumentLimits } from "./plugins/limits/limits.ts"
import { makeParseCaches } from "./plugins/limits/parse-caches.ts"
import { useAnswerLimit } from "./plugins/limits/use-answer-limit.ts"
import { useLimits } from "./plugins/limits/use-limits.ts"
import type { PersistedOperations } from "./plugins/persisted/persisted-operations.ts"
import { usePersistedOperations } from "./plugins/persisted/persisted-operations.ts"
import { useWriteMarking } from "./plugins/use-write-marking.ts"

export interface GraphQLSettings {
  readonly schema: GraphQLSchema
  readonly limits: DocumentLimits
  readonly persisted: PersistedOperations | undefined
}

/** Each transport hands Yoga the `GraphQLContext` of the operation. */
type Yoga = YogaServerInstance<GraphQLContext, object>

export const makeYoga = ({ schema, limits, persisted }: GraphQLSettings): Yoga => {
  const limitsPlugin = useLimits(schema, limits)
  return createYoga<GraphQLContext>({
    schema,
    plugins: [
      usePersistedOperations(persisted),
      limitsPlugin,
      useCompiledQueries(limitsPlugin.isAffordable),
      useWriteMarking(),
      useInputErrors(),
      useAnswerLimit(limits),
    ],
    parserAndValidationCache: makeParseCaches(),
    maskedErrors,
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

/** One result, or a subscription's results. */
export type Results = ExecutionResult | AsyncIterable<ExecutionResult>

export type Execute = (params: GraphQLParams, operation: Operation) => Promise<Results>

/** Runs parsed parameters through every plugin, without Yoga's HTTP adapter. Never rejects. */
export const makeExecute = (yoga: Yoga): Execute => {
  // The pipeline wants a `Request`, but past parsing it reads only the method.
  const request = new yoga.fetchAPI.Request("http://localhost/graphql", { method: "POST" })
  return async (params, operation) => {
    const context = { ...makeGraphQLContext(operation), log: yoga.log, waitUntil: yoga.waitUntil }
    try {
      return (await yoga.getResultForParams({ params, request }, context)) as Results
    } catch (thrown) {
      return { errors: [maskError(thrown, context)] }
    }
  }
}
