import { Array, Effect, Result, Stream } from "effect"
import { GitHub, type GitHubFailed, type RepoSource } from "../../domain/catalog/github.ts"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { parseRepoId, type Repo } from "../../domain/catalog/repo.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant } from "../../domain/shared/instant.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"
import { asBulkWrite } from "./bulk-write.ts"
import { type LookUpUnlisted, makeLookUpUnlisted } from "./look-up-unlisted.ts"
import { reposOwnedBy } from "./repos-owned-by.ts"
import type { RevisePorts } from "./revise-repos.ts"

export type SyncReposError = AccessDenied | GitHubFailed | FetchFailed | SaveFailed

export type SyncRequest = (RepoSource & { readonly prune: false }) | PruneRequest

interface PruneRequest extends RepoSource {
  /** Stars cannot be pruned: a repo that lost its star is still there. */
  readonly kind: "org" | "user"
  readonly prune: true
  /** The operator's word that no private repo of the owner is hidden from the token. */
  readonly tokenSeesAll: boolean
}

export interface SyncedRepo {
  /** Undefined if GitHub's record was too broken to tell. */
  readonly fullName: string | undefined
  /**
   * Of the repos that the listing lacks, a "spared" one may only be hidden from the caller, and of
   * an "unconfirmed" one GitHub could not be asked whether it still exists.
   */
  readonly outcome: Parsed<RecordOutcome | "gone" | "spared" | "unconfirmed">
}

/** What a listing has shown so far. */
interface SeenRepos {
  readonly ids: Set<bigint>
  readonly privateIds: Set<bigint>
  /** Case-folded logins. A renamed owner's repos arrive under the new name, so there can be two. */
  readonly owners: Set<string>
}

/** Stores a source's repos page by page, and emits each once it is stored. */
export const syncRepos = (
  request: SyncRequest,
): Stream.Stream<SyncedRepo, SyncReposError, GitHub | RevisePorts> =>
  Stream.flatMap(Stream.fromEffect(currentInstant), (askedAt) => {
    const owners = new Set([foldCase(request.login)])
    const seen: SeenRepos = { ids: new Set(), privateIds: new Set(), owners }
    const listed = Stream.unwrap(GitHub.useSync((github) => github.list(request))).pipe(
      Stream.tap((page) => Effect.sync(() => markSeen(seen, page.inputs))),
      Stream.mapEffect((page) => Effect.tap(storeAsLive(page.inputs, askedAt), page.saveToCache)),
    )
    const pruned = request.prune ? Stream.unwrap(prune(request, seen)) : Stream.empty
    return asBulkWrite(Stream.flattenIterable(Stream.concat(listed, pruned)))
  })

const markSeen = (seen: SeenRepos, inputs: readonly Parsed<RepoRecordInput>[]): void => {
  for (const { id, owner, isPrivate } of Array.getSuccesses(inputs)) {
    if (id) seen.ids.add(id)
    if (owner) seen.owners.add(foldCase(owner))
    if (id && isPrivate) seen.privateIds.add(id)
  }
}

const storeAsLive = Effect.fnUntraced(function* (
  inputs: readonly Parsed<RepoRecordInput>[],
  askedAt: Instant,
): Effect.fn.Return<readonly SyncedRepo[], SyncReposError, RevisePorts> {
  const outcomes = yield* applyRepoRecords(
    inputs.map(Result.map((input) => ({ ...input, isConfirmedLive: true, askedAt }))),
  )
  return Array.zipWith(inputs, outcomes, (input, outcome) => ({
    fullName: Result.getOrUndefined(input)?.fullName ?? undefined,
    outcome: Result.map(outcome, (each) => each.outcome),
  }))
})

const prune = Effect.fnUntraced(function* (request: PruneRequest, seen: SeenRepos) {
  const unlisted = yield* reposOwnedBy([...seen.owners]).pipe(
    Stream.filter((repo) => !seen.ids.has(repo.id)),
    Stream.runCollect,
  )
  const seesPrivate =
    unlisted.some((repo) => repo.isPrivate) && (yield* seesAllPrivateRepos(request, seen))
  const [listedId] = Array.getSuccesses([...seen.ids].map(parseRepoId))
  const lookUp = yield* makeLookUpUnlisted(listedId)
  return Stream.mapEffect(Stream.fromIterable(unlisted), (repo) =>
    checkUnlisted(repo, seesPrivate, lookUp),
  )
})

/** GitHub's own count tells if the listing had every private repo. Without it, an App or the operator must know. */
const seesAllPrivateRepos = Effect.fnUntraced(function* (
  request: PruneRequest,
  { privateIds }: SeenRepos,
): Effect.fn.Return<boolean, GitHubFailed, GitHub> {
  const github = yield* GitHub
  if (!github.hasToken) return false
  const count = yield* github.countPrivateRepos(request)
  if (count !== undefined) return privateIds.size >= count
  return request.tokenSeesAll || (yield* github.seesAllRepos)
})

/** Absence from a listing proves nothing: the repo may have moved, or slipped between two pages. */
const checkUnlisted = Effect.fnUntraced(function* (
  repo: Repo,
  seesPrivate: boolean,
  lookUp: LookUpUnlisted,
): Effect.fn.Return<readonly SyncedRepo[], SyncReposError, RevisePorts> {
  const { id, fullName, isPrivate } = repo
  const spared = [{ fullName, outcome: Result.succeed("spared" as const) }]
  if (isPrivate && !seesPrivate) return spared

  const askedAt = yield* currentInstant
  const lookup = yield* lookUp(repo)
  switch (lookup.status) {
    case "found":
      return yield* storeAsLive([lookup.input], askedAt)
    case "withheld":
      return spared
    case "unconfirmed":
      return [{ fullName, outcome: Result.succeed("unconfirmed") }]
    case "missing": {
      const marks = yield* applyRepoRecords([Result.succeed({ id, goneAt: yield* currentInstant })])
      // Another writer may have marked or erased the repo meanwhile.
      const isMarked = Array.getSuccesses(marks).some(({ outcome }) => outcome === "updated")
      return isMarked ? [{ fullName, outcome: Result.succeed("gone") }] : []
    }
  }
})
