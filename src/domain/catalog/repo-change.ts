import { type ChangeKind, MAX_NOTICES_PER_WRITE } from "../shared/feed.ts"
import type { Repo, RepoId } from "./repo.ts"

/** What a committed write announces. Subscribers whose kind is null are told nothing. */
export interface RepoNotice {
  /** The kind for subscribers who see every repo. */
  readonly kind: ChangeKind | null
  /** The kind for subscribers who see only public repos, to whom turning private is a deletion. */
  readonly publicKind: ChangeKind | null
  /** Null for a reset, which concerns any repo. */
  readonly id: RepoId | null
}

/** What a subscriber is told. */
export interface RepoChange {
  readonly kind: ChangeKind
  readonly id: RepoId | null
  readonly repo: Repo | null
}

/** One repo's part in a write. The repo is new without `before`, and erased without `after`. */
export type RepoTransition =
  | { readonly before: Repo | undefined; readonly after: Repo }
  | { readonly before: Repo; readonly after: undefined }

/** Subscribers who see only public repos are told the same as if the write had no private one. */
export const noticesOf = (transitions: readonly RepoTransition[]): RepoNotice[] => {
  const notices = transitions.map(noticeOf)
  if (notices.length <= MAX_NOTICES_PER_WRITE) return notices

  const publicNotices = notices.filter(({ publicKind }) => publicKind !== null)
  return publicNotices.length > MAX_NOTICES_PER_WRITE
    ? [{ kind: "RESET", publicKind: "RESET", id: null }]
    : [
        { kind: "RESET", publicKind: null, id: null },
        ...publicNotices.map((notice) => ({ ...notice, kind: null })),
      ]
}

const noticeOf = ({ before, after }: RepoTransition): RepoNotice => {
  const ifHidden = before?.isPrivate === false ? "DELETED" : null
  return after
    ? { kind: "SAVED", id: after.id, publicKind: after.isPrivate ? ifHidden : "SAVED" }
    : { kind: "DELETED", id: before.id, publicKind: ifHidden }
}
