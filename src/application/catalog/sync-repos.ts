import { Array, Effect, Result, Stream } from "effect"
import { GitHub, type GitHubFailed, type RepoSource } from "../../domain/catalog/github.ts"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { MAX_PAGE_SIZE, type PageSize } from "../../domain/shared/paging.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

export type SyncReposError = AccessDenied | GitHubFailed | FetchFailed | SaveFailed

/** Stars cannot be pruned: a repo that lost its star is still there. */
export type SyncRequest =
  | (RepoSource & { readonly prune: false })
  | (RepoSource & { readonly kind: "org" | "user"; readonly prune: true })

export interface SyncedRepo {
  /** Undefined if GitHub's record was too broken to tell. */
  readonly fullName: string | undefined
  /** "spared" is a repo that the listing lacks, but that may only be hidden from the caller. */
  readonly outcome: Parsed<RecordOutcome | "gone" | "spared">
}

/** What a listing has shown so far. */
interface Sighted {
  readonly ids: Set<bigint>
  readonly privateIds: Set<bigint>
  /** Folded. A renamed owner's repos arrive under the new name, so there can be two. */
  readonly owners: Set<string>
}

/** Stores a source's repos page by page, and emits each once it is stored. */
export const syncRepos = (
  request: SyncRequest,
): Stream.Stream<SyncedRepo, SyncReposError, GitHub | RepoRepository> =>
  Stream.suspend(() => {
    const owners = new Set([foldCase(request.login)])
    const sighted: Sighted = { ids: new Set(), privateIds: new Set(), owners }
    const listed = Stream.unwrap(GitHub.useSync((github) => github.list(request))).pipe(
      Stream.tap((page) => Effect.sync(() => note(sighted, page.inputs))),
      Stream.mapEffect((page) => Effect.tap(storeAsLive(page.inputs), page.remember)),
    )
    const pruned = Stream.unwrap(prune(request, sighted))
    return Stream.flattenIterable(request.prune ? Stream.concat(listed, pruned) : listed)
  })

const note = (sighted: Sighted, inputs: readonly Parsed<RepoRecordInput>[]): void => {
  for (const { id, owner, isPrivate } of Array.getSuccesses(inputs)) {
    if (id) sighted.ids.add(id)
    if (owner) sighted.owners.add(foldCase(owner))
    if (id && isPrivate) sighted.privateIds.add(id)
  }
}

const storeAsLive = Effect.fnUntraced(function* (
  inputs: readonly Parsed<RepoRecordInput>[],
): Effect.fn.Return<readonly SyncedRepo[], SyncReposError, RepoRepository> {
  const outcomes = yield* applyRepoRecords(
    inputs.map(Result.map((input) => ({ ...input, isConfirmedLive: true }))),
  )
  return Array.zipWith(inputs, outcomes, (input, outcome) => ({
    fullName: Result.getOrUndefined(input)?.fullName ?? undefined,
    outcome,
  }))
})

const prune = Effect.fnUntraced(function* (source: RepoSource, sighted: Sighted) {
  const unlisted = yield* unlistedRepos(sighted)
  const seesPrivate =
    unlisted.some((repo) => repo.isPrivate) && (yield* seesPrivateRepos(source, sighted))
  return Stream.mapEffect(Stream.fromIterable(unlisted), (repo) =>
    settleUnlisted(repo, seesPrivate),
  )
})

/** GitHub's own count tells if the listing had them all. Without it, the best sign is that it had any. */
const seesPrivateRepos = (
  source: RepoSource,
  { privateIds }: Sighted,
): Effect.Effect<boolean, GitHubFailed, GitHub> =>
  Effect.map(
    GitHub.use((github) => github.countPrivateRepos(source)),
    (count) => privateIds.size >= (count ?? 1),
  )

const unlistedRepos = Effect.fnUntraced(function* (
  sighted: Sighted,
): Effect.fn.Return<readonly Repo[], FetchFailed, RepoRepository> {
  const repos = yield* RepoRepository
  const query = { filter: { owners: [...sighted.owners] }, order: "CREATED_ASC" } as const
  const limit = MAX_PAGE_SIZE as PageSize
  const unlisted: Repo[] = []
  for (let offset = 0; ; offset += limit) {
    const page = yield* repos.list(query, { offset, limit })
    unlisted.push(...page.filter((repo) => !sighted.ids.has(repo.id)))
    if (page.length < limit) return unlisted
  }
})

/** Absence from a listing proves nothing: the repo may have moved, or slipped between two pages. */
const settleUnlisted = Effect.fnUntraced(function* (
  { id, fullName, isPrivate }: Repo,
  seesPrivate: boolean,
): Effect.fn.Return<readonly SyncedRepo[], SyncReposError, GitHub | RepoRepository> {
  const spared = [{ fullName, outcome: Result.succeed("spared" as const) }]
  if (isPrivate && !seesPrivate) return spared

  const lookup = yield* GitHub.use((github) => github.lookUp(id))
  switch (lookup.status) {
    case "found":
      return yield* storeAsLive([lookup.input])
    case "withheld":
      return spared
    case "missing": {
      const marks = yield* applyRepoRecords([Result.succeed({ id, goneAt: yield* currentInstant })])
      // Another writer may have marked or erased the repo meanwhile.
      const isMarked = Array.getSuccesses(marks).includes("updated")
      return isMarked ? [{ fullName, outcome: Result.succeed("gone") }] : []
    }
  }
})
