// Every change that can touch an alert ends here. A small one is followed within its own transaction.
// A large one leaves its repos in a durable queue, which is then worked off in bounded steps.
import { Array, Effect } from "effect"
import { type AlertScope, AlertStore, type QueueEntry } from "../../domain/alerts/alert-store.ts"
import { reconcileAlerts } from "../../domain/alerts/reconcile-alerts.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { reportProgress } from "../../domain/shared/sync-report.ts"
import { inTransaction, type Transactions } from "../../domain/shared/transaction.ts"

export type RefreshPorts = Transactions | AlertStore

/** The most that one transaction takes from the queue. Other writes wait for it, so it stays short. */
export const STEP_LIMITS = { repos: 200, work: 5000 }

/** Brings the alerts and findings in a scope in line with the facts. Call it `inTransaction`. */
export const refreshAlerts = Effect.fnUntraced(function* (
  scope: AlertScope,
  commitSha: string | null = null,
): Effect.fn.Return<void, SaveFailed, AlertStore> {
  const alerts = yield* AlertStore
  const occurredAt = yield* currentInstant
  const outcomes = reconcileAlerts(yield* alerts.load(scope), occurredAt)
  yield* alerts.store(scope, outcomes, { occurredAt, commitSha })
})

/** Works off the queue if one step can. Call it `inTransaction`, after adding to the queue. */
export const refreshQueuedIfFew: Effect.Effect<void, SaveFailed, AlertStore> = Effect.gen(
  function* () {
    const step = yield* nextStep
    if (step?.isLast) yield* refreshAlerts(step.scope)
  },
)

/** Works off the queue, whoever filled it, with a transaction for each step. */
export const refreshQueued: Effect.Effect<void, SaveFailed, RefreshPorts> = Effect.gen(
  function* () {
    const alerts = yield* AlertStore
    // The queue is counted without the lock, so that an empty one makes no other write wait.
    for (let left = yield* alerts.queuedCount; left > 0;) {
      yield* reportProgress(`updating the alerts of ${left} repos`)
      const step = yield* inTransaction(
        Effect.tap(nextStep, (next) => (next ? refreshAlerts(next.scope) : Effect.void)),
      )
      left = !step || step.isLast ? 0 : Math.max(left - step.scope.repoIds.length, 1)
    }
    yield* alerts.optimize
  },
)

interface Step {
  readonly scope: AlertScope
  readonly isLast: boolean
}

/** Undefined if the queue is empty. A repo that is more work than a step is a step by itself. */
const nextStep: Effect.Effect<Step | undefined, SaveFailed, AlertStore> = Effect.map(
  AlertStore.use((alerts) => alerts.firstQueued(STEP_LIMITS.repos + 1)),
  (queued) => {
    let work = 0
    const taken = Array.takeWhile(
      queued.slice(0, STEP_LIMITS.repos),
      // One whole repo in a step would widen it to all packages of the others.
      (repo, index) =>
        ((work += repo.work) <= STEP_LIMITS.work || index === 0) &&
        !repo.nameKeys === !queued[0]?.nameKeys,
    )
    if (taken.length === 0) return undefined
    return { scope: scopeOf(taken), isLast: taken.length === queued.length }
  },
)

const scopeOf = (repos: readonly QueueEntry[]): AlertScope => ({
  repoIds: repos.map(({ repoId }) => repoId),
  nameKeys: repos.every(({ nameKeys }) => nameKeys)
    ? [...new Set(repos.flatMap(({ nameKeys }) => nameKeys ?? []))]
    : undefined,
})
