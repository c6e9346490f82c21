import { messageOf } from "../../support/startup-failed.ts"

/** `fetch` hides why it failed, such as a proxy's refusal, in the innermost cause. */
export const reasonOf = (thrown: unknown): string =>
  (thrown instanceof Error && thrown.cause instanceof Error && reasonOf(thrown.cause)) ||
  messageOf(thrown)

/** Makes one short line of an error page, which can be long and can quote the request's headers. */
export const sanitise = (message: string, secret: string | undefined): string =>
  (secret ? message.replaceAll(secret, "<token>") : message)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, 300)
