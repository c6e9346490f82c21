import { Effect } from "effect"
import { requireRight } from "../../application/use-case.ts"
import { StorageHealth } from "../../domain/shared/storage-health.ts"
import type { Metrics } from "../server/observability/metrics.ts"
import { jsonReply, type Route } from "../http/route.ts"

const OK = jsonReply(200, { status: "ok" })

export const serviceRoutes = (metrics: Metrics): readonly Route[] => [
  {
    method: "GET",
    path: "/",
    exemption: "probe",
    handle: () => Effect.succeed({ status: 302, headers: { location: "/graphql" } }),
  },
  { method: "GET", path: "/healthz", exemption: "probe", handle: () => Effect.succeed(OK) },
  {
    method: "GET",
    path: "/readyz",
    exemption: "probe",
    handle: () =>
      StorageHealth.use((storage) => storage.ping).pipe(
        Effect.timeout("2 seconds"),
        Effect.as(OK),
        Effect.orElseSucceed(() => jsonReply(503, { message: "The database does not answer" })),
      ),
  },
  {
    method: "GET",
    path: "/metrics",
    handle: Effect.fnUntraced(function* () {
      yield* requireRight("read")
      const body = yield* Effect.promise(() => metrics.registry.metrics())
      return { status: 200, headers: { "content-type": metrics.registry.contentType }, body }
    }),
  },
]
