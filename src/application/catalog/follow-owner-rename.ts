import { Effect, Result, Stream } from "effect"
import {
  applyMove,
  isSameOwner,
  type OwnerRename,
  OwnerRenameLog,
  pendingRename,
  planMove,
  currentOwnerName,
} from "../../domain/catalog/owner-rename.ts"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId } from "../../domain/catalog/repo.ts"
import type { FetchFailed, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant, parseInstant } from "../../domain/shared/instant.ts"
import { MAX_PAGE_SIZE } from "../../domain/shared/paging.ts"
import { useCase } from "../use-case.ts"
import { reposOwnedBy } from "./repos-owned-by.ts"
import { type RevisePorts, reviseRepos } from "./revise-repos.ts"

export type FollowOwnerRenameError = ValidationFailed | FetchFailed | SaveFailed

/** Moves an owner's repos to its new name. If that breaks off, a second call finishes it. */
export const followOwnerRename = useCase(
  "followOwnerRename",
  "write",
)(function* (
  announced: OwnerRename,
): Effect.fn.Return<"updated" | "unchanged", FollowOwnerRenameError, OwnerRenameLog | RevisePorts> {
  const log = yield* OwnerRenameLog
  const rename = pendingRename(announced, yield* log.all)
  if (rename === undefined) return "unchanged"

  // Every move is planned before any is made, since a move would shift the pages.
  const batches = yield* reposOwnedBy([rename.from]).pipe(
    Stream.mapEffect((repo) => Effect.fromResult(planMove(repo, rename.to))),
    Stream.grouped(MAX_PAGE_SIZE),
    Stream.runCollect,
  )
  const moved = yield* Effect.forEach(batches, (moves) =>
    reviseRepos(
      { ids: moves.map(({ id }) => id), fullNames: moves.map(({ to }) => to.fullName) },
      (stored) => Result.succeed(moves.map((move) => applyMove(stored, move))),
    ),
  )
  yield* log.append({ ...rename, followedAt: yield* currentInstant })
  return moved.flat().includes(true) ? "updated" : "unchanged"
})

/** Keeps a record from before an owner's rename from moving its repo back to the old name. */
export const withCurrentOwner = Effect.fnUntraced(function* (
  input: RepoRecordInput,
): Effect.fn.Return<RepoRecordInput, FetchFailed, OwnerRenameLog | RepoRepository> {
  const known = Result.all([
    parseRepoId(input.id ?? 0n),
    parseInstant("updatedAt", input.updatedAt ?? ""),
  ])
  if (!input.owner || !input.name || Result.isFailure(known)) return input
  const [id, updatedAt] = known.success
  const renames = yield* OwnerRenameLog.use((log) => log.all)
  const owner = currentOwnerName(input.owner, updatedAt, renames)
  if (owner === input.owner) return input

  // A repo that did not move may belong to a new holder of the old name.
  const hasMoved = yield* RepoRepository.use((repos) => repos.findById(id)).pipe(
    Effect.map((stored) => isSameOwner(stored.owner, owner)),
    Effect.catchTag("NotFound", () => Effect.succeed(false)),
  )
  return hasMoved ? { ...input, owner, fullName: `${owner}/${input.name}` } : input
})
