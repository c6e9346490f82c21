import { Effect } from "effect"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { within } from "../../domain/shared/parsed.ts"
import { parseTeamDraft, type TeamInput } from "../../domain/teams/team-draft.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { applyTeamDraft, type TeamDraftError } from "../../domain/teams/team-revision.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type SaveTeamError = TeamDraftError | SaveFailed

export const saveTeam = useCase(
  "saveTeam",
  "write",
)(function* (
  input: TeamInput,
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, SaveTeamError, TeamRepository> {
  const draft = yield* Effect.fromResult(within("input", parseTeamDraft(input)))
  const teams = yield* TeamRepository
  return yield* teams.revise(draft, (workingSet) => applyTeamDraft(workingSet, draft), selection)
})
