import { GAP } from "../shared/feed.ts"
import type { Repo, RepoId } from "./repo.ts"

/** What a committed write announces about one repo. */
export interface RepoNotice {
  readonly kind: "SAVED" | "DELETED"
  readonly id: RepoId
  /** The same change to one who sees only public repos: a repo that turns private is deleted. */
  readonly publicKind: "SAVED" | "DELETED" | null
}

/** What a subscriber is told. */
export interface RepoChange {
  readonly kind: RepoNotice["kind"] | "RESET"
  readonly id: RepoId | null
  readonly repo: Repo | null
}

/** One repo's part in a write. It is new without `before`, and erased without `after`. */
export type RepoTransition =
  | { readonly before: Repo | undefined; readonly after: Repo }
  | { readonly before: Repo; readonly after: undefined }

/** Past this many repos in one write, fetching again is cheaper for a client than following along. */
export const MAX_NOTICES_PER_WRITE = 100

export const noticesOf = (transitions: readonly RepoTransition[]): RepoNotice[] | typeof GAP =>
  transitions.length > MAX_NOTICES_PER_WRITE ? GAP : transitions.map(noticeOf)

const noticeOf = ({ before, after }: RepoTransition): RepoNotice => {
  const ifHidden = before?.isPrivate === false ? "DELETED" : null
  return after
    ? { kind: "SAVED", id: after.id, publicKind: after.isPrivate ? ifHidden : "SAVED" }
    : { kind: "DELETED", id: before.id, publicKind: ifHidden }
}
