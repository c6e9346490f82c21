import { Effect } from "effect"
import { MatchStore } from "../../domain/advisories/match-store.ts"
import { AlertStore } from "../../domain/alerts/alert-store.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { reportProgress } from "../../domain/shared/sync-report.ts"
import { inTransaction } from "../../domain/shared/transaction.ts"
import { type RefreshPorts, refreshQueued } from "./refresh-alerts.ts"
import { refreshMatches, VERSIONS_AT_ONCE } from "./refresh-matches.ts"

export type CatchUpPorts = RefreshPorts | MatchStore

/** Does all that a migration, a large change or a killed process has left in the queues. */
export const catchUp: Effect.Effect<void, SaveFailed, CatchUpPorts> = Effect.gen(function* () {
  const matches = yield* MatchStore
  const alerts = yield* AlertStore
  const matchSome = Effect.gen(function* () {
    const versions = yield* matches.takeQueued(VERSIONS_AT_ONCE)
    yield* alerts.queueUsersOf(yield* refreshMatches({ versions }))
  })
  for (let left = yield* matches.queuedCount; left > 0; left -= VERSIONS_AT_ONCE) {
    yield* reportProgress(`matching ${left} package versions`)
    yield* inTransaction(matchSome)
  }
  yield* refreshQueued
})
