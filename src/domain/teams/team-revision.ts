import { Array, Order, Result } from "effect"
import { type RepoId, unknownRepo } from "../catalog/repo.ts"
import { ValidationFailed } from "../shared/errors.ts"
import { foldCase } from "../shared/text.ts"
import type { MemberDraft, TeamDraft } from "./team-draft.ts"
import {
  type MemberId,
  SlugTaken,
  type TeamId,
  type TeamMember,
  type Team,
  VersionConflict,
} from "./team.ts"

/** The stored data that one write to a team may depend on. */
export interface TeamWorkingSet {
  readonly teams: readonly Team[]
  /** The repos, among those that the write names, that are in the catalog. */
  readonly knownRepoIds: ReadonlySet<RepoId>
}

/** The next version of a team, complete but for the ids that the store has yet to assign. */
export interface TeamRevision extends Omit<Team, "id" | "githubId" | "members"> {
  /** Undefined for a new team. */
  readonly id: TeamId | undefined
  readonly members: readonly MemberRevision[]
}

export interface MemberRevision extends Omit<TeamMember, "id" | "teamId"> {
  /** Undefined for a new member. */
  readonly id: MemberId | undefined
}

export type TeamDraftError = ValidationFailed | VersionConflict | SlugTaken

/** Decides what saving a draft makes of a team, or why the draft cannot be saved. */
export const applyTeamDraft = (
  { teams, knownRepoIds }: TeamWorkingSet,
  draft: TeamDraft,
): Result.Result<TeamRevision, TeamDraftError> => {
  const stored = teams.find(({ id }) => id === draft.id)
  if (draft.id !== undefined && stored === undefined) {
    const message = `Team not found: ${draft.id}`
    return Result.fail(new ValidationFailed({ field: "input.id", message }))
  }
  if (draft.version !== undefined && draft.version !== stored?.version) {
    const message = `The team has changed since version ${draft.version}. Read it again.`
    return Result.fail(new VersionConflict({ field: "input.version", message }))
  }
  if (teams.some((team) => team !== stored && foldCase(team.slug) === foldCase(draft.slug))) {
    const message = `Another team already has the slug ${draft.slug}`
    return Result.fail(new SlugTaken({ field: "input.slug", message }))
  }
  for (const [index, id] of (draft.repoIds ?? []).entries()) {
    if (!knownRepoIds.has(id)) return Result.fail(unknownRepo(`input.repoIds.${index}`, id))
  }

  const storedMembers = stored?.members ?? []
  return Result.succeed({
    ...draft,
    version: (stored?.version ?? 0) + 1,
    members: draft.members ? withStoredIds(draft.members, storedMembers) : storedMembers,
    repoIds: Array.sort(new Set(draft.repoIds ?? stored?.repoIds), Order.BigInt),
  })
}

/**
 * A member keeps its id for as long as it keeps its email, in any letter case. A synced member that
 * is sent back with the same name and login stays sync's, so that editing a list freezes no one.
 */
const withStoredIds = (
  drafts: readonly MemberDraft[],
  stored: readonly TeamMember[],
): MemberRevision[] => {
  const byEmail = new Map(stored.map((member) => [foldCase(member.email), member]))
  return drafts.map((draft) => {
    const before = byEmail.get(foldCase(draft.email))
    const isSame = before?.name === draft.name && before.githubLogin === draft.githubLogin
    return { ...draft, id: before?.id, githubUserId: isSame ? before.githubUserId : null }
  })
}
