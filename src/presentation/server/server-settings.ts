import { Effect, type Redacted } from "effect"
import type { GraphQLSchema } from "graphql"
import type { Part } from "../../domain/shared/parts.ts"
import { anySecret, anyText, badSettings, setting, wholeNumber } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { type AccessSettings, accessSettings, isOpenToAll } from "../access/access-settings.ts"
import { type LimitSettings, limitSettings } from "../access/limit-settings.ts"
import { type CorsOrigins, isLoopback, originList } from "../access/origins.ts"
import { documentLimits } from "../graphql/plugins/limits/limits.ts"
import { persistedSettings } from "../graphql/plugins/persisted/persisted-settings.ts"
import { makeSchema } from "../graphql/schema.ts"
import type { Subgraph } from "../graphql/subgraphs/type-defs.ts"
import type { GraphQLSettings } from "../graphql/yoga.ts"

/** What the command line says of the server. */
export interface ServerOptions {
  readonly allowUnauthenticated: boolean
  /** Serves one part alone, as a subgraph. */
  readonly only?: Part | undefined
  /** Serves the whole as one subgraph. */
  readonly subgraph: boolean
}

export interface ServerSettings {
  readonly only: Part | undefined
  readonly host: string
  /** 0 takes any free port. */
  readonly port: number
  readonly access: AccessSettings
  readonly corsOrigins: CorsOrigins
  readonly limits: LimitSettings
  readonly graphql: GraphQLSettings
  readonly webhookSecret: Redacted.Redacted | undefined
}

export const serverSettings = Effect.fnUntraced(function* ({
  allowUnauthenticated,
  only,
  subgraph,
}: ServerOptions): Effect.fn.Return<ServerSettings, StartupFailed> {
  const host = yield* setting("HOST", anyText, "127.0.0.1")
  const access = yield* accessSettings
  if (isOpenToAll(access) && !isLoopback(host) && !allowUnauthenticated) {
    return yield* badSettings(
      "HOST must be a loopback address while anyone may write. Set REPODEX_WRITE_TOKEN, or pass --allow-unauthenticated.",
    )
  }
  return {
    only,
    host,
    access,
    port: yield* setting("PORT", wholeNumber(0, 65_535), 4000),
    corsOrigins: yield* setting("REPODEX_CORS_ORIGINS", originList, undefined),
    limits: yield* limitSettings(isLoopback(host)),
    graphql: yield* Effect.all({
      schema: loadSchema(only ?? (subgraph ? "whole" : undefined)),
      limits: documentLimits,
      persisted: persistedSettings,
    }),
    webhookSecret: yield* setting("GITHUB_WEBHOOK_SECRET", anySecret, undefined),
  }
})

/** A plain server does not load the federation library. */
const loadSchema = (subgraph: Subgraph | undefined): Effect.Effect<GraphQLSchema> =>
  Effect.promise(async () =>
    subgraph === undefined
      ? makeSchema()
      : (await import("../graphql/subgraphs/subgraph-schema.ts")).makeSubgraphSchema(subgraph),
  )
