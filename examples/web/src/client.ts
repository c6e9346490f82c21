import { cacheExchange } from "@urql/exchange-graphcache"
import { keys, possibleTypes } from "repodex/cache"
import { Client, fetchExchange } from "urql"

/** Each client has a cache of its own, so nothing that one token saw is shown to the next. */
export function createClient(token: string | null): Client {
  return new Client({
    url: import.meta.env.VITE_GRAPHQL_URL ?? "http://127.0.0.1:4000/graphql",
    fetchOptions: { headers: token ? { authorization: `Bearer ${token}` } : {} },
    // Given `schema`, the cache would answer null for what it lacks, which reads as "there is none".
    exchanges: [cacheExchange({ keys, possibleTypes }), fetchExchange],
    requestPolicy: "cache-and-network",
    // Subscriptions arrive as server-sent events, so they need no second transport.
    fetchSubscriptions: true,
  })
}
