import { createYoga, type YogaServerInstance } from "graphql-yoga"
import type { GraphQLContext } from "./context.ts"
import { useInputErrorCodes } from "./graphql-errors.ts"
import type { GraphQLSettings } from "./graphql-settings.ts"
import { maskError } from "./mask-error.ts"
import { makeSchema } from "./schema.ts"

/** Each transport hands it the `GraphQLContext` of the request. */
export type Yoga = YogaServerInstance<GraphQLContext, object>

export const makeYoga = (settings: GraphQLSettings): Yoga =>
  createYoga<GraphQLContext>({
    schema: makeSchema(),
    plugins: [useInputErrorCodes()],
    maskedErrors: { maskError },
    graphiql: { title: "Repodex" },
    // The HTTP server does these for every route, and at far less cost.
    logging: false,
    requestId: false,
    maxRequestBodySize: false,
    cors: false,
    landingPage: false,
    multipart: false,
  })
