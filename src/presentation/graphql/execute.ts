import type { ExecutionResult } from "graphql"
import type { GraphQLParams } from "graphql-yoga"
import type { Operation } from "../access/operation.ts"
import { makeGraphQLContext } from "./execution/context.ts"
import { maskError } from "./execution/mask-error.ts"
import type { Yoga } from "./yoga.ts"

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
      return { errors: [maskError(thrown, "", false, context)] }
    }
  }
}
