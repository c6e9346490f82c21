import { Predicate } from "effect"
import type { JWTPayload } from "jose"
import { type Caller, READER, WRITER } from "../../domain/shared/access.ts"
import type { JwtSettings } from "./jwt-settings.ts"

const WITHOUT_RIGHTS: Caller = { right: "public", isAuthenticated: true }

export const callerOf = (payload: JWTPayload, settings: JwtSettings): Caller => {
  const values = settings.claims.flatMap((name) =>
    claimsAt(payload, name).flatMap((claim) => valuesIn(name, claim)),
  )
  if (values.includes(settings.writeValue)) return WRITER
  return values.includes(settings.readValue) ? READER : WITHOUT_RIGHTS
}

/** An address that the provider calls unverified may be anyone's. Cognito says so with a string. */
export const personOf = (
  payload: JWTPayload,
  settings: JwtSettings,
): Pick<Caller, "email" | "githubLogin"> => {
  const textAt = (path: string): string | undefined =>
    claimsAt(payload, path)
      .filter(Predicate.isString)
      .find((text) => /^[^\0\s]+$/.test(text))
  const isUnverified = [false, "false"].some((no) => payload["email_verified"] === no)
  return {
    email: isUnverified ? undefined : textAt(settings.emailClaim),
    githubLogin: textAt(settings.githubLoginClaim),
  }
}

/** A Cognito access token has no `aud`, and names the app that it was issued to instead. */
export const isMeantFor = (payload: JWTPayload, audiences: readonly string[]): boolean => {
  const named = payload.aud ?? (payload["token_use"] === "access" ? payload["client_id"] : [])
  return audiences.some((audience) => [named].flat().includes(audience))
}

/**
 * A dot in `path` may lead into an object, as in `realm_access.roles`, or belong to a name, as in
 * `https://example.com/roles`. The token's own keys tell which.
 */
const claimsAt = (json: unknown, path: string): unknown[] =>
  Predicate.isObject(json)
    ? Object.entries(json).flatMap(([name, value]) => {
        if (name === path) return [value]
        return path.startsWith(`${name}.`) ? claimsAt(value, path.slice(name.length + 1)) : []
      })
    : []

/** Only scopes are split at spaces, or the group "Former Admins" would pass for "Admins". */
const valuesIn = (name: string, claim: unknown): readonly unknown[] => {
  if (typeof claim !== "string") return Array.isArray(claim) ? claim : []
  return name === "scope" || name === "scp" ? claim.split(" ") : [claim]
}
