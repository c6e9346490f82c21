import { Effect } from "effect"
import { StorageHealth } from "../../domain/shared/storage-health.ts"
import { jsonReply, type Route } from "./route.ts"

const OK = jsonReply(200, { status: "ok" })

export const serviceRoutes: readonly Route[] = [
  {
    method: "GET",
    path: /^\/$/,
    handle: () => Effect.succeed({ status: 302, headers: { location: "/graphql" } }),
  },
  { method: "GET", path: /^\/healthz$/, handle: () => Effect.succeed(OK) },
  {
    method: "GET",
    path: /^\/readyz$/,
    handle: () =>
      StorageHealth.use((storage) => storage.ping).pipe(
        Effect.timeout("2 seconds"),
        Effect.as(OK),
        Effect.orElseSucceed(() => jsonReply(503, { message: "The database does not answer" })),
      ),
  },
]
