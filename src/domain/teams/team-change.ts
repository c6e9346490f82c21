import { type ChangeKind, MAX_NOTICES_PER_WRITE } from "../shared/feed.ts"
import type { TeamView } from "./team-view.ts"
import type { TeamId } from "./team.ts"

/** What a committed write announces. */
export interface TeamNotice {
  readonly kind: ChangeKind
  /** Null for a reset, which concerns any team. */
  readonly id: TeamId | null
}

/** What a subscriber is told. */
export interface TeamChange extends TeamNotice {
  readonly team: TeamView | null
}

export const TEAMS_RESET: TeamNotice = { kind: "RESET", id: null }

export const teamNoticesOf = ({
  saved = [],
  deleted = [],
}: {
  readonly saved?: readonly TeamId[]
  readonly deleted?: readonly TeamId[]
}): TeamNotice[] => {
  const notices = [
    ...deleted.map((id): TeamNotice => ({ kind: "DELETED", id })),
    ...[...new Set(saved)].map((id): TeamNotice => ({ kind: "SAVED", id })),
  ]
  return notices.length > MAX_NOTICES_PER_WRITE ? [TEAMS_RESET] : notices
}
