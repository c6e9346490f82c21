import { createHmac, timingSafeEqual } from "node:crypto"
import { Redacted } from "effect"

/**
 * Checks `X-Hub-Signature-256` in constant time. Octokit's `verify` takes only text, and bodies
 * that differ can decode to the same text.
 */
export const isSignedWith = (
  secret: Redacted.Redacted,
  body: Uint8Array,
  signature: string,
): boolean => {
  const given = /^sha256=([0-9a-f]{64})$/.exec(signature)?.[1]
  const expected = createHmac("sha256", Redacted.value(secret)).update(body).digest()
  return given !== undefined && timingSafeEqual(Buffer.from(given, "hex"), expected)
}
