import { Context, type Effect, Result } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Parsed } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import {
  parseRepoFullName,
  type Repo,
  type RepoFullName,
  type RepoId,
  type RepoOwner,
} from "./repo.ts"

export interface OwnerRename {
  /** GitHub's id of the organisation. */
  readonly ownerId: number | null
  readonly from: RepoOwner
  readonly to: RepoOwner
  /** A redelivery repeats the id of the first delivery. */
  readonly deliveryId: string | null
}

export interface PastRename extends OwnerRename {
  readonly followedAt: Instant
}

/** GitHub does not date a rename, so only the earlier ones can show it to be late or repeated. */
export class OwnerRenameLog extends Context.Service<
  OwnerRenameLog,
  {
    /** Oldest first. */
    readonly all: Effect.Effect<readonly PastRename[], FetchFailed>

    append(rename: PastRename): Effect.Effect<void, SaveFailed>
  }
>()("OwnerRenameLog") {}

/**
 * What is left to do for a rename: nothing if it is a repeat, for the old name may have a new
 * holder by now, and a move to the latest name if a later rename has overtaken it.
 */
export const pendingRename = (
  rename: OwnerRename,
  log: readonly PastRename[],
): OwnerRename | undefined => {
  const history = log.filter(({ ownerId }) => ownerId === rename.ownerId)
  const renamesFrom = (login: RepoOwner): PastRename[] =>
    history.filter(({ from }) => isSameOwner(from, login))
  const fromSameName = renamesFrom(rename.from)
  const isRedelivery = fromSameName.some(({ deliveryId }) => deliveryId === rename.deliveryId)
  if (rename.deliveryId && isRedelivery) return undefined

  const latest = history.at(-1)?.to
  if (latest === undefined || isSameOwner(latest, rename.from)) return rename
  if (fromSameName.length > 0) return undefined
  return renamesFrom(rename.to).length > 0 ? { ...rename, to: latest } : rename
}

/** Today's name of the owner that was called `login` at the time `then`. */
export const currentOwnerName = (
  login: string,
  then: Instant,
  log: readonly PastRename[],
): string =>
  log
    .filter(({ followedAt }) => followedAt >= then)
    .reduce((name, { from, to }) => (isSameOwner(from, name) ? to : name), login)

/** One repo's part in a rename. */
export interface RepoMove {
  readonly id: RepoId
  readonly from: RepoFullName
  readonly to: Pick<Repo, "owner" | "fullName">
}

export const planMove = ({ id, name, fullName }: Repo, owner: RepoOwner): Parsed<RepoMove> =>
  Result.map(parseRepoFullName(`${owner}/${name}`), (newName) => ({
    id,
    from: fullName,
    to: { owner, fullName: newName },
  }))

/**
 * Returns whether the repo moved. It stays if its name has changed since the move was planned, or
 * if its new name is taken, for only GitHub can say which of the two repos is left.
 */
export const applyMove = (repos: RepoWorkingSet, { id, from, to }: RepoMove): boolean => {
  const repo = repos.find(id)
  const isTaken = (repos.holderOf(to.fullName)?.id ?? id) !== id
  if (repo?.fullName !== from || from === to.fullName || isTaken) return false
  repos.put({ ...repo, ...to })
  return true
}

export const isSameOwner = (left: string, right: string): boolean =>
  foldCase(left) === foldCase(right)
