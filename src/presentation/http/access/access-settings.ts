import { Effect, Redacted } from "effect"
import { anyText, httpUrl, setting, type SettingFormat } from "../../../support/setting.ts"
import { StartupFailed } from "../../../support/startup-failed.ts"

export interface JwtSettings {
  readonly jwksUrl: URL
  readonly issuer: string
  readonly audience: string
}

export interface AccessSettings {
  readonly writeToken: Redacted.Redacted | undefined
  readonly readToken: Redacted.Redacted | undefined
  readonly jwt: JwtSettings | undefined
}

/** With no way to authenticate, everyone may read and write. */
export const isOpenToAll = ({ writeToken, readToken, jwt }: AccessSettings): boolean =>
  (writeToken ?? readToken ?? jwt) === undefined

const token: SettingFormat<Redacted.Redacted> = {
  expected: "printable ASCII without spaces",
  parse: (text) => (/^[!-~]+$/.test(text) ? Redacted.make(text) : undefined),
}

const jwtSettings: Effect.Effect<JwtSettings | undefined, StartupFailed> = Effect.gen(function* () {
  const jwksUrl = yield* setting("REPODEX_JWKS_URL", httpUrl, undefined)
  const issuer = yield* setting("REPODEX_JWT_ISSUER", anyText, undefined)
  const audience = yield* setting("REPODEX_JWT_AUDIENCE", anyText, undefined)
  if (jwksUrl && issuer && audience) return { jwksUrl, issuer, audience }
  if ((jwksUrl ?? issuer ?? audience) === undefined) return undefined
  return yield* new StartupFailed({
    message: "REPODEX_JWKS_URL, REPODEX_JWT_ISSUER and REPODEX_JWT_AUDIENCE must be set together",
  })
})

export const accessSettings: Effect.Effect<AccessSettings, StartupFailed> = Effect.all({
  writeToken: setting("REPODEX_WRITE_TOKEN", token, undefined),
  readToken: setting("REPODEX_READ_TOKEN", token, undefined),
  jwt: jwtSettings,
}).pipe(
  Effect.filterOrFail(
    ({ writeToken, readToken }) =>
      !writeToken || !readToken || Redacted.value(writeToken) !== Redacted.value(readToken),
    () =>
      new StartupFailed({
        message: "REPODEX_READ_TOKEN must be different from REPODEX_WRITE_TOKEN",
      }),
  ),
)
