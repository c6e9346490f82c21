import { Effect, type Scope } from "effect"
import { TooManySubscriptions } from "../shared/errors.ts"
import { RequestRefused } from "../http/route.ts"
import type { LimitSettings } from "./limit-settings.ts"

/** What the server is holding right now. Past a limit, work is refused rather than queued. */
export class Capacity {
  requests = 0
  subscriptions = 0
  readonly #subscriptionsByCaller = new Map<string, number>()
  readonly #limits: LimitSettings

  constructor(limits: LimitSettings) {
    this.#limits = limits
  }

  /** A refusal if there is no room for one more request. */
  overload(): RequestRefused | undefined {
    if (this.requests < this.#limits.requestsInFlight) return undefined
    return new RequestRefused({
      status: 503,
      code: "UNAVAILABLE",
      message: `The server is busy with ${this.requests} requests (REPODEX_MAX_REQUESTS)`,
      retryAfterSeconds: 1,
    })
  }

  /** Counts a request until the returned function is first called. */
  holdRequest(): () => void {
    let isHeld = true
    this.requests++
    return () => {
      if (isHeld) this.requests--
      isHeld = false
    }
  }

  holdSubscription(callerKey: string): Effect.Effect<void, TooManySubscriptions, Scope.Scope> {
    const acquire = Effect.suspend(() => {
      const { subscriptions, subscriptionsPerCaller } = this.#limits
      if (this.subscriptions >= subscriptions)
        return tooMany(subscriptions, "REPODEX_MAX_SUBSCRIPTIONS")
      if ((this.#subscriptionsByCaller.get(callerKey) ?? 0) >= subscriptionsPerCaller) {
        return tooMany(subscriptionsPerCaller, "REPODEX_MAX_SUBSCRIPTIONS_PER_CALLER")
      }
      return this.#countSubscription(callerKey, 1)
    })
    return Effect.acquireRelease(acquire, () => this.#countSubscription(callerKey, -1))
  }

  #countSubscription(callerKey: string, change: 1 | -1): Effect.Effect<void> {
    return Effect.sync(() => {
      this.subscriptions += change
      const own = (this.#subscriptionsByCaller.get(callerKey) ?? 0) + change
      if (own === 0) this.#subscriptionsByCaller.delete(callerKey)
      else this.#subscriptionsByCaller.set(callerKey, own)
    })
  }
}

const tooMany = (limit: number, variable: string): Effect.Effect<never, TooManySubscriptions> =>
  new TooManySubscriptions({ message: `At most ${limit} subscriptions may be open (${variable})` })
