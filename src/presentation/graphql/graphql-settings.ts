import { Effect } from "effect"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { type Limits, limitSettings } from "./plugins/limits/limits.ts"
import type { PersistedOperations } from "./plugins/persisted/persisted-operations.ts"
import { persistedSettings } from "./plugins/persisted/persisted-settings.ts"

export interface GraphQLSettings {
  readonly limits: Limits
  readonly persisted: PersistedOperations | undefined
}

export const graphqlSettings: Effect.Effect<GraphQLSettings, StartupFailed> = Effect.all({
  limits: limitSettings,
  persisted: persistedSettings,
})
