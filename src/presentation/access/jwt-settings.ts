import { Effect } from "effect"
import { anyText, badSettings, httpUrl, setting } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"

export interface JwtSettings {
  readonly jwksUrl: URL
  readonly issuer: string
  /** A token must be meant for one of them. */
  readonly audiences: readonly string[]
  /** The claims in which a token states its rights, with the two values below. */
  readonly claims: readonly string[]
  readonly readValue: string
  readonly writeValue: string
  /** The claims that name the person, for `viewer`. */
  readonly emailClaim: string
  readonly githubLoginClaim: string
}

/** Undefined if no JWT variable is set. */
export const jwtSettings: Effect.Effect<JwtSettings | undefined, StartupFailed> = Effect.gen(
  function* () {
    const given = yield* Effect.all({
      jwksUrl: setting("REPODEX_JWKS_URL", httpUrl, undefined),
      issuer: setting("REPODEX_JWT_ISSUER", anyText, undefined),
      audience: setting("REPODEX_JWT_AUDIENCE", anyText, undefined),
      claim: setting("REPODEX_JWT_CLAIM", anyText, undefined),
      readValue: setting("REPODEX_JWT_READ_VALUE", anyText, undefined),
      writeValue: setting("REPODEX_JWT_WRITE_VALUE", anyText, undefined),
      emailClaim: setting("REPODEX_JWT_EMAIL_CLAIM", anyText, undefined),
      githubLoginClaim: setting("REPODEX_JWT_GITHUB_LOGIN_CLAIM", anyText, undefined),
    })
    if (Object.values(given).every((value) => value === undefined)) return undefined

    const { jwksUrl, issuer, audience, claim } = given
    const { readValue = "repodex:read", writeValue = "repodex:write" } = given
    if (!jwksUrl || !issuer || !audience) {
      return yield* badSettings(
        "REPODEX_JWKS_URL, REPODEX_JWT_ISSUER and REPODEX_JWT_AUDIENCE must be set together to accept JWTs",
      )
    }
    if (readValue === writeValue) {
      return yield* badSettings(
        "REPODEX_JWT_READ_VALUE must be different from REPODEX_JWT_WRITE_VALUE",
      )
    }
    const claims = claim ? [claim] : ["scope", "scp", "roles", "permissions"]
    // The whole text counts too, since a single audience may have a comma in it.
    const audiences = [audience, ...audience.split(/\s*,\s*/).filter(Boolean)]
    const { emailClaim = "email", githubLoginClaim = "github_login" } = given
    return {
      jwksUrl,
      issuer,
      audiences,
      claims,
      readValue,
      writeValue,
      emailClaim,
      githubLoginClaim,
    }
  },
)
