import { expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { teamInput } from "../../../test/support/teams/teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { FetchFailed } from "../../domain/shared/errors.ts"
import { GAP } from "../../domain/shared/feed.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { deleteTeam } from "./delete-team.ts"
import { saveTeam } from "./save-team.ts"
import { watchTeams } from "./watch-teams.ts"

const RESET = { kind: "RESET", id: null, team: null }

const next = (stream, count) => Stream.runCollect(Stream.take(stream, count))

const watchWith = (overrides) =>
  Effect.updateService(watchTeams(), TeamRepository, (teams) => ({ ...teams, ...overrides }))

itInMemory("still tells of a save whose team was deleted before it could be read", function* () {
  const changes = yield* watchTeams()
  const { id } = yield* saveTeam(teamInput("core"))
  yield* deleteTeam(id)
  expect(yield* next(changes, 2)).toEqual([
    { kind: "SAVED", id, team: null },
    { kind: "DELETED", id, team: null },
  ])
})

itInMemory("gives RESET for a team that cannot be read, and goes on", function* () {
  const findById = () => new FetchFailed({ message: "Away", isUnavailable: true })
  const changes = yield* watchWith({ findById })
  const { id } = yield* saveTeam(teamInput("core"))
  yield* deleteTeam(id)
  expect(yield* next(changes, 2)).toEqual([RESET, { kind: "DELETED", id, team: null }])
})

itInMemory("gives RESET where changes may have been lost", function* () {
  const changes = yield* watchWith({ notices: () => Effect.succeed(Stream.make(GAP)) })
  expect(yield* next(changes, 1)).toEqual([RESET])
})
