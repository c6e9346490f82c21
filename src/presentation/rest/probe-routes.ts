import { Effect } from "effect"
import type { RouteOptions } from "fastify"
import type { StorageHealth } from "../../domain/shared/storage-health.ts"
import { Refusal } from "../shared/refusal.ts"

const PROBE = { method: "GET", config: { isExempt: () => true } } as const
const OK = { status: "ok" }

export const probeRoutes = (storage: StorageHealth["Service"]): readonly RouteOptions[] => [
  { ...PROBE, url: "/healthz", handler: () => OK },
  {
    ...PROBE,
    url: "/readyz",
    handler: async () => {
      const ping = Effect.timeout(storage.ping, "2 seconds")
      if (await Effect.runPromise(Effect.isSuccess(ping))) return OK
      throw new Refusal({ status: 503, message: "The database does not answer" })
    },
  },
]
