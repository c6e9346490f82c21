import { Effect } from "effect"
import {
  type ServiceEventPage,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { Team } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type ListTeamHealthError = PageError | FetchFailed

export const listTeamHealth = useCase(
  "listTeamHealth",
  "read",
)(function* (
  team: Team,
  input: PageInput,
): Effect.fn.Return<ServiceEventPage, ListTeamHealthError, ServiceEventRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const events = yield* ServiceEventRepository
  return yield* events.latestOfTeam(team.slug, range)
})
