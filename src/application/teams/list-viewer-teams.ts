import type { Effect } from "effect"
import { CurrentCaller, may } from "../../domain/shared/access.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListViewerTeamsError = FetchFailed

/** Empty for a caller who may not read, so that a page can ask before it knows the caller's rights. */
export const listViewerTeams = useCase(
  "listViewerTeams",
  "public",
)(function* (
  selection?: TeamSelection,
): Effect.fn.Return<readonly TeamView[], ListViewerTeamsError, TeamRepository> {
  const caller = yield* CurrentCaller
  if (!may(caller, "read") || (caller.email ?? caller.githubLogin) === undefined) return []
  const teams = yield* TeamRepository
  return yield* teams.listWithMember(caller, selection)
})
