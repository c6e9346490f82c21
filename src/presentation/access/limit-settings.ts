import proxyAddr from "@fastify/proxy-addr"
import { Effect, Result } from "effect"
import { DEFAULT_FILTER_LIMITS, type FilterLimits } from "../../domain/shared/filters.ts"
import { setting, type SettingFormat, wholeNumber } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"

type IsTrustedProxy = (address: string, hop: number) => boolean

export interface LimitSettings {
  readonly bodyBytes: number
  readonly requestsInFlight: number
  readonly subscriptions: number
  readonly subscriptionsPerCaller: number
  /** For each caller. 0 is off. */
  readonly requestsPerMinute: number
  readonly isTrustedProxy: IsTrustedProxy | undefined
  readonly filter: FilterLimits
}

export const limitSettings = (isOnLoopback: boolean): Effect.Effect<LimitSettings, StartupFailed> =>
  Effect.all({
    bodyBytes: setting("REPODEX_MAX_BODY_BYTES", wholeNumber(1, 256 * 2 ** 20), 8 * 2 ** 20),
    requestsInFlight: setting("REPODEX_MAX_REQUESTS", count, 512),
    subscriptions: setting("REPODEX_MAX_SUBSCRIPTIONS", count, 2000),
    subscriptionsPerCaller: setting("REPODEX_MAX_SUBSCRIPTIONS_PER_CALLER", count, 500),
    requestsPerMinute: setting("REPODEX_RATE_LIMIT", wholeNumber(0, 1e9), isOnLoopback ? 0 : 1200),
    isTrustedProxy: setting("REPODEX_TRUSTED_PROXIES", addressList, undefined),
    filter: Effect.all({
      searchLength: setting("REPODEX_MAX_SEARCH_LENGTH", count, DEFAULT_FILTER_LIMITS.searchLength),
      listLength: setting("REPODEX_MAX_FILTER_LIST", count, DEFAULT_FILTER_LIMITS.listLength),
    }),
  })

const count = wholeNumber(1, 1_000_000)

const addressList: SettingFormat<IsTrustedProxy> = {
  expected: "a comma-separated list of addresses or CIDR ranges",
  parse: (text) =>
    Result.getOrUndefined(
      Result.try(() => proxyAddr.compile(text.split(",").map((item) => item.trim()))),
    ),
}
