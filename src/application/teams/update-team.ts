import { Effect } from "effect"
import type { InvalidId, SaveFailed } from "../../domain/shared/errors.ts"
import { parseCount } from "../../domain/shared/numbers.ts"
import { type Optional, parseAll, parseOptional, within } from "../../domain/shared/parsed.ts"
import { parseTeamPatch, type TeamPatchInput } from "../../domain/teams/team-patch.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { applyTeamPatch, type TeamPatchError } from "../../domain/teams/team-revision.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { parseTeamId } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type UpdateTeamError = InvalidId | TeamPatchError | SaveFailed

export const updateTeam = useCase(
  "updateTeam",
  "write",
)(function* (
  input: {
    readonly id: bigint
    readonly version?: Optional<number>
    readonly patch: TeamPatchInput
  },
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, UpdateTeamError, TeamRepository> {
  const id = yield* Effect.fromResult(parseTeamId(input.id))
  const { version, patch } = yield* Effect.fromResult(
    parseAll({
      version: parseOptional(input.version, (raw) => parseCount("version", raw)),
      patch: within("patch", parseTeamPatch(input.patch)),
    }),
  )
  const teams = yield* TeamRepository
  return yield* teams.revise(
    { id, slug: patch.slug, repoIds: patch.addRepoIds },
    (workingSet) => applyTeamPatch(workingSet, { id, version }, patch),
    selection,
  )
})
