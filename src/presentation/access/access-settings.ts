import { Effect, Redacted } from "effect"
import { badSettings, headerToken, oneOf, setting } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { type JwtSettings, jwtSettings } from "./jwt-settings.ts"

export interface AccessSettings {
  readonly writeToken: Redacted.Redacted | undefined
  readonly readToken: Redacted.Redacted | undefined
  readonly jwt: JwtSettings | undefined
  /** What a caller who may not read is shown: the public repos, or nothing at all. */
  readonly anonymous: "public" | "none"
}

/** With no way to authenticate, everyone may read and write. */
export const isOpenToAll = ({ writeToken, readToken, jwt }: AccessSettings): boolean =>
  (writeToken ?? readToken ?? jwt) === undefined

export const accessSettings: Effect.Effect<AccessSettings, StartupFailed> = Effect.all({
  writeToken: setting("REPODEX_WRITE_TOKEN", headerToken, undefined),
  readToken: setting("REPODEX_READ_TOKEN", headerToken, undefined),
  jwt: jwtSettings,
  anonymous: setting("REPODEX_ANONYMOUS", oneOf("public", "none"), "public" as const),
}).pipe(
  Effect.tap((settings) => {
    const { writeToken, readToken, anonymous } = settings
    if (writeToken && readToken && Redacted.value(writeToken) === Redacted.value(readToken)) {
      return badSettings("REPODEX_READ_TOKEN must be different from REPODEX_WRITE_TOKEN")
    }
    if (anonymous === "public" || !isOpenToAll(settings)) return Effect.void
    return badSettings(
      "REPODEX_ANONYMOUS=none would shut everyone out. Set REPODEX_READ_TOKEN, REPODEX_WRITE_TOKEN or the JWT variables.",
    )
  }),
)
