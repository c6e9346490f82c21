import { Effect, identity, type Scope, Stream } from "effect"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { GAP } from "../../domain/shared/feed.ts"
import { type TeamChange, type TeamNotice, TEAMS_RESET } from "../../domain/teams/team-change.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type WatchTeamsError = FetchFailed

/** The changes to all teams, from now until the scope closes. */
export const watchTeams = useCase(
  "watchTeams",
  "read",
)(function* (
  selection?: TeamSelection,
): Effect.fn.Return<Stream.Stream<TeamChange>, WatchTeamsError, TeamRepository | Scope.Scope> {
  const teams = yield* TeamRepository

  const withTeam = (notice: TeamNotice | typeof GAP): Effect.Effect<TeamChange> => {
    if (notice === GAP) return Effect.succeed(RESET)
    if (notice.kind !== "SAVED" || notice.id === null)
      return Effect.succeed({ ...notice, team: null })
    return teams.findById(notice.id, selection).pipe(
      Effect.map((team) => ({ ...notice, team })),
      Effect.catchTags({
        NotFound: () => Effect.succeed({ ...notice, team: null }),
        FetchFailed: () => Effect.succeed(RESET),
      }),
    )
  }

  // Changes that arrive together are looked up together.
  return Stream.mapEffect(yield* teams.notices(identity), withTeam, { concurrency: 100 })
})

const RESET: TeamChange = { ...TEAMS_RESET, team: null }
