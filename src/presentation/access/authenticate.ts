import { timingSafeEqual } from "node:crypto"
import { Redacted } from "effect"
import { ANONYMOUS, type Caller, READER, WRITER } from "../../domain/shared/access.ts"
import { type Refusal, unauthenticated } from "../shared/refusal.ts"
import { type AccessSettings, isOpenToAll } from "./access-settings.ts"

type Outcome = Caller | Refusal

/** Reads an `Authorization` header. Only a JWT has to wait. A wrong token is refused, never anonymous. */
export type Authenticate = (header: string | undefined) => Outcome | Promise<Outcome>

export const makeAuthenticate = async (
  settings: AccessSettings,
  warn: (message: string) => void,
): Promise<Authenticate> => {
  if (isOpenToAll(settings)) return () => WRITER

  const known = [
    { token: settings.writeToken, caller: WRITER },
    { token: settings.readToken, caller: READER },
  ].flatMap(({ token, caller }) =>
    token ? { matches: matcherFor(Redacted.value(token)), caller } : [],
  )
  const verifyJwt = settings.jwt && (await import("./jwt.ts")).makeJwtVerifier(settings.jwt, warn)

  return (header) => {
    if (!header) return ANONYMOUS
    const token = /^Bearer +(\S+)$/i.exec(header)?.[1]
    if (token === undefined) return unauthenticated("Authorization must be `Bearer TOKEN`")

    const match = known.find(({ matches }) => matches(token))
    if (match) return match.caller
    return verifyJwt ? verifyJwt(token) : unauthenticated("The token is not valid")
  }
}

/** Compares in a time that depends on neither the secret's characters nor how many were guessed. */
const matcherFor = (secret: string): ((given: string) => boolean) => {
  const expected = Buffer.from(secret)
  const scratch = Buffer.alloc(expected.length)
  return (given) => {
    scratch.fill(0).write(given)
    return timingSafeEqual(scratch, expected) && given.length === secret.length
  }
}
