import { errors, jwtVerify } from "jose"
import type { Caller } from "../../domain/shared/access.ts"
import { type Refusal, unauthenticated, unavailable } from "../shared/refusal.ts"
import { callerOf, isMeantFor, personOf } from "./jwt-claims.ts"
import type { JwtSettings } from "./jwt-settings.ts"
import { KEYS_UNAVAILABLE, makeSigningKeys } from "./signing-keys.ts"

const CLOCK_SKEW_SECONDS = 60

/** `warn` is told of each failure to fetch the keys. */
export const makeJwtVerifier = (
  settings: JwtSettings,
  warn: (message: string) => void,
): ((token: string) => Promise<Caller | Refusal>) => {
  const { jwksUrl, issuer, audiences } = settings
  const keys = makeSigningKeys(jwksUrl, warn)
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, keys, {
        issuer,
        requiredClaims: ["exp"],
        clockTolerance: CLOCK_SKEW_SECONDS,
      })
      if (!isMeantFor(payload, audiences)) return invalidToken('unexpected "aud" claim value')
      return {
        ...callerOf(payload, settings),
        ...personOf(payload, settings),
        subject: payload.sub,
        expiresAt: (Number(payload.exp) + CLOCK_SKEW_SECONDS) * 1000,
      }
    } catch (thrown) {
      return isTokensFault(thrown) ? invalidToken(thrown.message) : unavailable(KEYS_UNAVAILABLE)
    }
  }
}

const invalidToken = (reason: string): Refusal =>
  unauthenticated(`The token is not valid: ${reason}`)

const isTokensFault = (thrown: unknown): thrown is errors.JOSEError =>
  thrown instanceof errors.JOSEError && !(thrown instanceof errors.JWKSInvalid)
