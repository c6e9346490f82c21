import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify } from "jose"
import { type Caller, READER, WRITER } from "../../../domain/shared/access.ts"
import { RequestRefused } from "../route.ts"
import type { JwtSettings } from "./access-settings.ts"
import type { Identity } from "./identity.ts"

export const makeJwtVerifier = ({
  jwksUrl,
  issuer,
  audience,
}: JwtSettings): ((token: string) => Promise<Identity | RequestRefused>) => {
  const keys = createRemoteJWKSet(jwksUrl)
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, keys, {
        issuer,
        audience,
        requiredClaims: ["exp"],
      })
      return {
        caller: callerOf(payload),
        subject: payload.sub,
        expiresAt: Number(payload.exp) * 1000,
      }
    } catch (thrown) {
      return isTokensFault(thrown)
        ? new RequestRefused({
            status: 401,
            code: "UNAUTHENTICATED",
            message: `The token is not valid: ${thrown.message}`,
          })
        : new RequestRefused({
            status: 503,
            code: "UNAVAILABLE",
            message: "The keys at REPODEX_JWKS_URL cannot be fetched",
          })
    }
  }
}

const UNSCOPED: Caller = { right: "public", isAuthenticated: true }

/** OAuth names the claim `scope`; Okta and Entra ID name it `scp`, and it may be a list. */
const callerOf = ({ scope, scp }: JWTPayload): Caller => {
  const scopes = [scope, scp]
    .flat()
    .flatMap((claim) => (typeof claim === "string" ? claim.split(" ") : []))
  if (scopes.includes("repodex:write")) return WRITER
  return scopes.includes("repodex:read") ? READER : UNSCOPED
}

const KEY_SET_FAULTS = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code]

const isTokensFault = (thrown: unknown): thrown is errors.JOSEError =>
  thrown instanceof errors.JOSEError && !KEY_SET_FAULTS.includes(thrown.code)
