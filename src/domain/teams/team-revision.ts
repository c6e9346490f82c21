import { Array, Equal, Order, Result } from "effect"
import { type RepoId, repoNotFound } from "../catalog/repo.ts"
import { type NotFound, ValidationFailed } from "../shared/errors.ts"
import { invalid, type Parsed, unlessFaulty, within } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import type { MemberDraft, TeamDraft } from "./team-draft.ts"
import type { TeamPatch } from "./team-patch.ts"
import {
  type MemberId,
  SlugTaken,
  type Team,
  TEAM_LIMITS,
  type TeamId,
  type TeamMember,
  teamNotFound,
  type TeamSlug,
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
  /** The links among `repoIds` that become the API's own, even if sync has made them. */
  readonly claimedRepoIds?: readonly RepoId[]
}

export interface MemberRevision extends Omit<TeamMember, "id" | "teamId"> {
  /** Undefined for a new member. */
  readonly id: MemberId | undefined
}

export type TeamDraftError = ValidationFailed | VersionConflict | SlugTaken

/** Decides what saving a draft makes of a team, or why the draft cannot be saved. */
export const applyTeamDraft = (
  workingSet: TeamWorkingSet,
  draft: TeamDraft,
): Result.Result<TeamRevision, TeamDraftError> =>
  Result.gen(function* () {
    const stored = workingSet.teams.find(({ id }) => id === draft.id)
    if (draft.id !== undefined && stored === undefined) {
      const { message } = teamNotFound(draft.id)
      return yield* Result.fail(new ValidationFailed({ field: "input.id", message }))
    }
    yield* checkVersion("input.version", stored, draft.version)
    yield* checkSlug("input.slug", workingSet, stored, draft.slug)
    yield* checkRepos("input.repoIds", workingSet, draft.repoIds ?? [])

    const storedMembers = stored?.members ?? []
    return {
      ...draft,
      version: (stored?.version ?? 0) + 1,
      members: draft.members ? withStoredIds(draft.members, storedMembers) : storedMembers,
      repoIds: Array.sort(new Set(draft.repoIds ?? stored?.repoIds), Order.BigInt),
    }
  })

export type TeamPatchError = TeamDraftError | NotFound

/** Like `applyTeamDraft`. Without a `version`, the patch applies to whichever one is stored. */
export const applyTeamPatch = (
  workingSet: TeamWorkingSet,
  { id, version }: { readonly id: TeamId; readonly version: number | undefined },
  patch: TeamPatch,
): Result.Result<TeamRevision, TeamPatchError> =>
  Result.gen(function* () {
    const stored = workingSet.teams.find((team) => team.id === id)
    if (stored === undefined) return yield* Result.fail(teamNotFound(id))
    const { slug = stored.slug, name = stored.name, description = stored.description } = patch
    yield* checkVersion("version", stored, version)
    yield* checkSlug("patch.slug", workingSet, stored, slug)
    yield* checkRepos("patch.addRepoIds", workingSet, patch.addRepoIds)

    const members = patchedMembers(stored, patch)
    const repoIds = patchedRepoIds(stored, patch)
    yield* checkGrowth("addMembers", stored.members, members, TEAM_LIMITS.members)
    yield* checkGrowth("addRepoIds", stored.repoIds, repoIds, TEAM_LIMITS.repos)
    const patched = { ...stored, slug, name, description, members, repoIds }
    // A patch that is sent twice must not make another's versioned write a conflict.
    const nextVersion = stored.version + (Equal.equals(patched, stored) ? 0 : 1)
    const claimedRepoIds = patch.addRepoIds
    return { id, version: nextVersion, slug, name, description, members, repoIds, claimedRepoIds }
  })

const checkVersion = (
  field: string,
  stored: Team | undefined,
  version: number | undefined,
): Result.Result<void, VersionConflict> => {
  if (version === undefined || version === stored?.version) return Result.void
  const message = `The team has changed since version ${version}. Read it again.`
  return Result.fail(new VersionConflict({ field, message }))
}

const checkSlug = (
  field: string,
  { teams }: TeamWorkingSet,
  stored: Team | undefined,
  slug: TeamSlug,
): Result.Result<void, SlugTaken> =>
  teams.some((team) => team !== stored && foldCase(team.slug) === foldCase(slug))
    ? Result.fail(new SlugTaken({ field, message: `Another team already has the slug ${slug}` }))
    : Result.void

const checkRepos = (
  field: string,
  { knownRepoIds }: TeamWorkingSet,
  ids: readonly RepoId[],
): Parsed<void> =>
  unlessFaulty(
    ids.flatMap((id, index) =>
      knownRepoIds.has(id) ? [] : { field: `${field}.${index}`, message: repoNotFound(id).message },
    ),
    undefined,
  )

/** Sync may take a team past a limit, which must not stop a patch that adds nothing. */
const checkGrowth = (
  field: string,
  before: readonly unknown[],
  after: readonly unknown[],
  limit: number,
): Parsed<void> =>
  after.length > Math.max(before.length, limit)
    ? within(
        "patch",
        invalid(field, `would give the team ${after.length}, but the most is ${limit}`),
      )
    : Result.void

const patchedRepoIds = (stored: Team, { addRepoIds, removeRepoIds }: TeamPatch): RepoId[] => {
  const ids = new Set([...stored.repoIds, ...addRepoIds])
  for (const id of removeRepoIds) ids.delete(id)
  return Array.sort(ids, Order.BigInt)
}

/** A member who is added again keeps its place. */
const patchedMembers = (stored: Team, patch: TeamPatch): MemberRevision[] => {
  const removed = new Set(patch.removeMemberIds)
  const kept = stored.members.filter(({ id }) => !removed.has(id))
  const byEmail = new Map<string, MemberDraft>(
    kept.map((member) => [foldCase(member.email), member]),
  )
  for (const added of patch.addMembers) {
    const key = foldCase(added.email)
    byEmail.set(key, { githubLogin: null, office: null, ...byEmail.get(key), ...added })
  }
  return withStoredIds([...byEmail.values()], kept)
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
