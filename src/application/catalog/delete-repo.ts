import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type RepoId } from "../../domain/catalog/repo.ts"
import type { InvalidId, NotFound, SaveFailed } from "../../domain/shared/errors.ts"
import { inTransaction, type Transactions } from "../../domain/shared/transaction.ts"
import { useCase } from "../use-case.ts"

export type DeleteRepoError = InvalidId | NotFound | SaveFailed

export const deleteRepo = useCase(
  "deleteRepo",
  "write",
)(function* (
  rawId: bigint,
): Effect.fn.Return<RepoId, DeleteRepoError, RepoRepository | Transactions> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  // Its dependencies, alerts and history go with it, and no other transaction may be writing them.
  yield* inTransaction(repos.delete(id))
  return id
})
