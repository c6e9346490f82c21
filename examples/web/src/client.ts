import { cacheExchange } from "@urql/exchange-graphcache"
import { keys, schema } from "repodex/cache"
import { Client, fetchExchange } from "urql"

/** Each client has a cache of its own, so nothing that one token saw is shown to the next. */
export function createClient(token: string | null): Client {
  return new Client({
    url: import.meta.env.VITE_GRAPHQL_URL ?? "http://127.0.0.1:4000/graphql",
    fetchOptions: { headers: token ? { authorization: `Bearer ${token}` } : {} },
    exchanges: [cacheExchange({ keys, schema }), fetchExchange],
    requestPolicy: "cache-and-network",
    // Subscriptions arrive as server-sent events, so they need no second transport.
    fetchSubscriptions: true,
  })
}
