import { Array, Effect, Option, Result } from "effect"
import { AlertStore, WHOLE_REPO_WORK } from "../../domain/alerts/alert-store.ts"
import { type RepoKeys, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { RepoWorkingSet } from "../../domain/catalog/repo-working-set.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { inTransaction } from "../../domain/shared/transaction.ts"
import { refreshAlerts, type RefreshPorts, STEP_LIMITS } from "../alerts/refresh-alerts.ts"

export type RevisePorts = RepoRepository | RefreshPorts

type Edit<A, E> = (repos: RepoWorkingSet) => Result.Result<A, E>

/**
 * `RepoRepository.revise`, for an edit that may mark repos as gone or bring them back, which closes or
 * opens their alerts. Few edits do, so each is first tried without waiting for the alerts' lock.
 */
export const reviseRepos = Effect.fnUntraced(function* <A, E>(
  keys: RepoKeys,
  edit: Edit<A, E>,
): Effect.fn.Return<A, E | SaveFailed, RevisePorts> {
  const repos = yield* RepoRepository
  const outcome = yield* repos.revise(keys, (stored) => {
    const undo = stored.checkpoint()
    const result = edit(stored)
    if (stored.goneOrRestored().length === 0) return Result.map(result, Option.some)
    undo()
    return Result.succeed(Option.none())
  })
  return Option.isSome(outcome) ? outcome.value : yield* reviseWithAlerts(keys, edit)
})

const reviseWithAlerts = Effect.fnUntraced(function* <A, E>(
  keys: RepoKeys,
  edit: Edit<A, E>,
): Effect.fn.Return<A, E | SaveFailed, RevisePorts> {
  const repos = yield* RepoRepository
  const alerts = yield* AlertStore
  const { outcome, laterSteps } = yield* inTransaction(
    Effect.gen(function* () {
      const [outcome, repoIds] = yield* repos.revise(keys, (stored) =>
        Result.map(edit(stored), (value) => [value, stored.goneOrRestored()] as const),
      )
      const [first = [], ...laterSteps] = Array.chunksOf(
        repoIds,
        STEP_LIMITS.work / WHOLE_REPO_WORK,
      )
      yield* alerts.queueRepos(repoIds)
      yield* refreshAlerts({ repoIds: first })
      return { outcome, laterSteps }
    }),
  )
  // The edit is stored by now, and whatever fails here stays in the queue.
  yield* Effect.ignore(
    Effect.forEach(laterSteps, (repoIds) => inTransaction(refreshAlerts({ repoIds }))),
  )
  return outcome
})
