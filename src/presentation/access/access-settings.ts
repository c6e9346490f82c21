import { Effect, Redacted } from "effect"
import { setting, type SettingFormat } from "../../support/setting.ts"
import { StartupFailed } from "../../support/startup-failed.ts"
import { type AnonymousAccess, anonymousAccess } from "./anonymous-access.ts"
import { type JwtSettings, jwtSettings } from "./jwt-settings.ts"

export interface AccessSettings {
  readonly writeToken: Redacted.Redacted | undefined
  readonly readToken: Redacted.Redacted | undefined
  readonly jwt: JwtSettings | undefined
  readonly anonymous: AnonymousAccess
}

/** With no way to authenticate, everyone may read and write. */
export const isOpenToAll = ({ writeToken, readToken, jwt }: AccessSettings): boolean =>
  (writeToken ?? readToken ?? jwt) === undefined

const token: SettingFormat<Redacted.Redacted> = {
  expected: "printable ASCII without spaces",
  parse: (text) => (/^[!-~]+$/.test(text) ? Redacted.make(text) : undefined),
}

export const accessSettings: Effect.Effect<AccessSettings, StartupFailed> = Effect.all({
  writeToken: setting("REPODEX_WRITE_TOKEN", token, undefined),
  readToken: setting("REPODEX_READ_TOKEN", token, undefined),
  jwt: jwtSettings,
  anonymous: setting("REPODEX_ANONYMOUS", anonymousAccess, "public" as const),
}).pipe(
  Effect.filterOrFail(
    ({ writeToken, readToken }) =>
      !writeToken || !readToken || Redacted.value(writeToken) !== Redacted.value(readToken),
    () =>
      new StartupFailed({
        message: "REPODEX_READ_TOKEN must be different from REPODEX_WRITE_TOKEN",
      }),
  ),
  Effect.filterOrFail(
    (settings) => settings.anonymous === "public" || !isOpenToAll(settings),
    () =>
      new StartupFailed({
        message:
          "REPODEX_ANONYMOUS=none would shut everyone out. Set REPODEX_READ_TOKEN, REPODEX_WRITE_TOKEN or the JWT variables.",
      }),
  ),
)
