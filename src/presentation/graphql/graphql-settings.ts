import { Effect } from "effect"
import type { StartupFailed } from "../../support/startup-failed.ts"

export type GraphQLSettings = Record<string, never>

export const graphqlSettings: Effect.Effect<GraphQLSettings, StartupFailed> = Effect.succeed({})
