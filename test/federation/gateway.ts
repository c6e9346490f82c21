import { composeServices } from "@apollo/composition"
import { createGatewayRuntime } from "@graphql-hive/gateway-runtime"
import { parse } from "graphql"
import type { Env, Server } from "../support/repodex.ts"

/** Composes the servers' subgraphs by Apollo's rules. Throws if they do not fit together. */
export const compose = async (servers: Record<string, Server>) => {
  const services = await Promise.all(
    Object.entries(servers).map(async ([name, { url, data }]) => {
      const { _service } = await data("{ _service { sdl } }")
      return { name, url: `${url}/graphql`, typeDefs: parse(_service.sdl) }
    }),
  )
  const composed = composeServices(services)
  if (composed.errors) throw new Error(composed.errors.join("\n"))
  return composed
}

/** Hive Gateway, in this process, passing on the token. It loads `@graphql-mesh/transport-http`. */
export const startGateway = (supergraph: string) => {
  const gateway = createGatewayRuntime({
    supergraph,
    logging: false,
    propagateHeaders: {
      fromClientToSubgraphs: ({ request }) => ({
        authorization: request.headers.get("authorization"),
      }),
    },
  })
  const graphql = async (query: string, headers: Env) => {
    const response = await gateway.fetch("http://localhost/graphql", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query }),
    })
    return response.json()
  }
  return { graphql, stop: () => gateway.dispose() }
}
