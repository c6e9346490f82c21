import { Effect, Redacted } from "effect"
import { anyText, setting, wholeNumber } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { type GraphQLSettings, graphqlSettings } from "../graphql/graphql-settings.ts"

export interface HttpSettings {
  readonly host: string
  /** 0 takes any free port. */
  readonly port: number
  readonly graphql: GraphQLSettings
  readonly webhookSecret: Redacted.Redacted | undefined
}

export const httpSettings: Effect.Effect<HttpSettings, StartupFailed> = Effect.all({
  host: setting("HOST", anyText, "127.0.0.1"),
  port: setting("PORT", wholeNumber(0, 65_535), 4000),
  graphql: graphqlSettings,
  webhookSecret: setting("GITHUB_WEBHOOK_SECRET", { ...anyText, parse: Redacted.make }, undefined),
})
