import type { IncomingMessage } from "node:http"
import { Effect } from "effect"
import { GRAPHIQL_PAGE } from "../graphql/graphiql/page.ts"
import type { Route } from "./route.ts"

/** Whether a request for `/graphql` is a browser's visit rather than an operation. */
export const asksForGraphiQL = ({ method, headers }: IncomingMessage): boolean =>
  method === "GET" && headers.accept?.includes("text/html") === true

/** A browser's visit carries no token, so the page is served apart from what runs operations. */
export const graphiqlPageRoute: Route = {
  method: "GET",
  path: "/graphql",
  exemption: "probe",
  handle: () =>
    Effect.succeed({ status: 200, headers: { "content-type": "text/html" }, body: GRAPHIQL_PAGE }),
}
