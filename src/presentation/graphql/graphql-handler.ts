import type { RequestListener } from "node:http"
import type { Context } from "effect"
import { createYoga } from "graphql-yoga"
import type { Services } from "../../application/services.ts"
import { INTERNAL_ERROR } from "../errors.ts"
import { makeGraphQLContext } from "./context.ts"
import { useInputErrorCodes } from "./graphql-errors.ts"
import { makeSchema } from "./schema.ts"

export const makeGraphQLHandler = (services: Context.Context<Services>): RequestListener => {
  const yoga = createYoga({
    schema: makeSchema(),
    context: makeGraphQLContext(services),
    plugins: [useInputErrorCodes()],
    maskedErrors: { errorMessage: INTERNAL_ERROR.message, isDev: false },
    graphiql: { title: "Repodex" },
    logging: "error",
    landingPage: false,
    multipart: false,
    cors: false,
  })
  return (request, response) => void yoga(request, response)
}
