import { type Caller, may } from "../../domain/shared/access.ts"
import type { SettingFormat } from "../../support/setting.ts"
import { RequestRefused } from "../http/route.ts"

/** What a caller who may not read is shown: the public repos, or nothing at all. */
export type AnonymousAccess = "public" | "none"

export const anonymousAccess: SettingFormat<AnonymousAccess> = {
  expected: "public or none",
  parse: (text) => (text === "public" || text === "none" ? text : undefined),
}

/** A valid token with no right is refused too, since a provider may give one to anybody. */
export const checkAnonymousAccess = (
  access: AnonymousAccess,
  caller: Caller,
): RequestRefused | undefined => {
  if (access === "public" || may(caller, "read")) return undefined
  const message = "This server needs a token with the right to read"
  return caller.isAuthenticated
    ? new RequestRefused({ status: 403, code: "FORBIDDEN", message })
    : new RequestRefused({ status: 401, code: "UNAUTHENTICATED", message })
}
