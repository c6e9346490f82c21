import { Array } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import { type PageInput, parsePageRange } from "../shared/paging.ts"
import type { Team, TeamMember } from "./team.ts"

/** What a reader will look at, so that a store can skip the rest. Without one, it gets a `Team`. */
export interface TeamSelection {
  readonly fields: readonly (keyof Team)[]
  readonly memberFields: MemberSelection
  /** The part of the team's list of repos that must be of the same version as the team. */
  readonly repoRange?: RepoRange | undefined
}

/** Undefined is all fields. */
export type MemberSelection = readonly (keyof TeamMember)[] | undefined

/** A team as it was read with a selection, all as of one version. */
export interface TeamView
  extends Pick<Team, "id" | "slug">, Partial<Omit<Team, "id" | "slug" | "members">> {
  readonly members?: readonly MemberView[]
  readonly repoWindow?: RepoWindow
}

export type MemberView = Pick<TeamMember, "teamId"> & Partial<TeamMember>

export interface RepoRange {
  readonly offset: number
  readonly limit: number
}

/** One range of the listed repos that a team owns, newest first. */
export interface RepoWindow {
  readonly offset: number
  readonly ids: readonly RepoId[]
  readonly totalCount: number
}

/** The shortest range that holds all of the pages that are valid. */
export const rangeCovering = (pages: readonly PageInput[]): RepoRange | undefined => {
  const ranges = Array.getSuccesses(pages.map(parsePageRange))
  if (ranges.length === 0) return undefined
  const offset = Math.min(...ranges.map((range) => range.offset))
  return { offset, limit: Math.max(...ranges.map((range) => range.offset + range.limit)) - offset }
}

/** The ids in `range`, or undefined if the window does not hold them all. */
export const idsIn = (window: RepoWindow, range: RepoRange): readonly RepoId[] | undefined => {
  const start = range.offset - window.offset
  const end = Math.min(range.offset + range.limit, window.totalCount) - window.offset
  if (end <= start) return []
  return start >= 0 && end <= window.ids.length ? window.ids.slice(start, end) : undefined
}
