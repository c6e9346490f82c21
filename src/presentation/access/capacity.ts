import { Effect, type Scope } from "effect"
import { type Caller, may } from "../../domain/shared/access.ts"
import { TooManySubscriptions } from "../shared/errors.ts"
import type { LimitSettings } from "./limit-settings.ts"

/** Callers without the right to read may fill this part of a quota. The rest is kept for the others. */
const ANONYMOUS_SHARE = 0.75

/** Counts how much of one limited thing the server is holding. */
export class Quota {
  held = 0
  #heldAnonymously = 0
  readonly limit: number

  constructor(limit: number) {
    this.limit = limit
  }

  hasRoomFor(caller: Caller): boolean {
    const hasShare = may(caller, "read") || this.#heldAnonymously < this.limit * ANONYMOUS_SHARE
    return hasShare && this.held < this.limit
  }

  count(caller: Caller, change: 1 | -1): void {
    this.held += change
    if (!may(caller, "read")) this.#heldAnonymously += change
  }
}

/** What the server is holding right now. Past a limit, work is refused rather than queued. */
export class Capacity {
  readonly requests: Quota
  readonly subscriptions: Quota
  readonly #subscriptionsByKey = new Map<string, number>()
  readonly #maxByKey: number

  constructor(limits: LimitSettings) {
    this.requests = new Quota(limits.requestsInFlight)
    this.subscriptions = new Quota(limits.subscriptions)
    this.#maxByKey = limits.subscriptionsPerCaller
  }

  holdSubscription(
    caller: Caller,
    key: string,
  ): Effect.Effect<void, TooManySubscriptions, Scope.Scope> {
    const count = (change: 1 | -1): Effect.Effect<void> =>
      Effect.sync(() => {
        this.subscriptions.count(caller, change)
        const own = (this.#subscriptionsByKey.get(key) ?? 0) + change
        if (own === 0) this.#subscriptionsByKey.delete(key)
        else this.#subscriptionsByKey.set(key, own)
      })
    const acquire = Effect.suspend(() => {
      if (!this.subscriptions.hasRoomFor(caller)) {
        return tooMany(this.subscriptions.limit, "REPODEX_MAX_SUBSCRIPTIONS")
      }
      return (this.#subscriptionsByKey.get(key) ?? 0) < this.#maxByKey
        ? count(1)
        : tooMany(this.#maxByKey, "REPODEX_MAX_SUBSCRIPTIONS_PER_CALLER")
    })
    return Effect.acquireRelease(acquire, () => count(-1))
  }
}

const tooMany = (limit: number, variable: string): Effect.Effect<never, TooManySubscriptions> =>
  new TooManySubscriptions({ message: `At most ${limit} subscriptions may be open (${variable})` })
