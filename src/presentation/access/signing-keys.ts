import { Effect, Result } from "effect"
import {
  createRemoteJWKSet,
  customFetch,
  errors,
  type FetchImplementation,
  type JWTVerifyGetKey,
} from "jose"
import { readResponseText } from "../../support/foreign-text/bytes.ts"
import { parseJson } from "../../support/foreign-text/json.ts"
import { messageOf } from "../../support/startup-failed.ts"

/** In milliseconds. */
const REFRESH_AFTER = 10 * 60_000
const REFRESH_FOR_UNKNOWN_KEY_AFTER = 30_000
const DISCARD_AFTER = 24 * 3_600_000
const FIRST_BACKOFF = 1000
const MAX_BACKOFF = 60_000

export const KEYS_UNAVAILABLE = "The keys at REPODEX_JWKS_URL cannot be fetched"

/**
 * Finds a token's key among the provider's. Left to itself, `jose` would drop its keys when a
 * refresh fails and try again for every request, so here it fetches only when told to.
 */
export const makeSigningKeys = (url: URL, warn: (message: string) => void): JWTVerifyGetKey => {
  const keys = createRemoteJWKSet(url, {
    cacheMaxAge: Infinity,
    cooldownDuration: Infinity,
    [customFetch]: fetchWithinLimits,
  })
  let fetchedAt = -Infinity
  let failures = 0
  let retryAt = -Infinity
  let fetching: Promise<void> | undefined
  const age = (): number => Date.now() - fetchedAt

  const fetchKeys = async (): Promise<void> => {
    try {
      await keys.reload()
      fetchedAt = Date.now()
      failures = 0
    } catch (thrown) {
      retryAt = Date.now() + Math.min(FIRST_BACKOFF * 2 ** failures++, MAX_BACKOFF)
      warn(`${KEYS_UNAVAILABLE}: ${messageOf((thrown instanceof Error && thrown.cause) || thrown)}`)
    }
    fetching = undefined
  }

  /** Never rejects, and does nothing while backing off. */
  const refresh = async (): Promise<void> => {
    if (Date.now() >= retryAt) await (fetching ??= fetchKeys())
  }

  return async (header, token) => {
    if (age() >= REFRESH_AFTER) {
      const refreshed = refresh()
      // Once the provider is known to be away, no request that the kept keys can serve waits for it.
      if (failures === 0 || age() >= DISCARD_AFTER) await refreshed
    }
    if (age() >= DISCARD_AFTER) throw new Error(KEYS_UNAVAILABLE)

    try {
      return await keys(header, token)
    } catch (thrown) {
      const mayBeNew = thrown instanceof errors.JWKSNoMatchingKey
      if (!mayBeNew || age() < REFRESH_FOR_UNKNOWN_KEY_AFTER) throw thrown
      await refresh()
      if (failures > 0) throw new Error(KEYS_UNAVAILABLE, { cause: thrown })
      return keys(header, token)
    }
  }
}

/** `jose` would read and parse a response of any size. */
const fetchWithinLimits: FetchImplementation = async (url, init) => {
  const response = await fetch(url, init)
  if (response.status !== 200) return response
  const json = parseJson(await Effect.runPromise(readResponseText(response.body)))
  return Response.json(Result.getOrThrowWith(json, (fault) => new Error(`the response ${fault}`)))
}
