import { createYoga, type YogaServerInstance } from "graphql-yoga"
import { INTERNAL_ERROR } from "../errors.ts"
import type { GraphQLContext } from "./context.ts"
import { useInputErrorCodes } from "./graphql-errors.ts"
import { makeSchema } from "./schema.ts"

/** Each transport hands it the `GraphQLContext` of the request. */
export type Yoga = YogaServerInstance<GraphQLContext, object>

export const makeYoga = (): Yoga =>
  createYoga<GraphQLContext>({
    schema: makeSchema(),
    plugins: [useInputErrorCodes()],
    maskedErrors: { errorMessage: INTERNAL_ERROR.message, isDev: false },
    graphiql: { title: "Repodex" },
    logging: "error",
    landingPage: false,
    multipart: false,
    cors: false,
  })
