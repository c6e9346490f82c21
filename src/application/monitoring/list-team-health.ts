import { Effect } from "effect"
import {
  type ServiceEventPage,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"
import { type OwnOrForeignTeam, slugsOf } from "./team-slugs.ts"

export type ListTeamHealthError = PageError | FetchFailed

export const listTeamHealth = useCase(
  "listTeamHealth",
  "read",
)(function* <Field extends keyof ServiceEvent = keyof ServiceEvent>(
  team: OwnOrForeignTeam,
  input: PageInput,
  fields?: EventSelection<Field>,
): Effect.fn.Return<
  ServiceEventPage<Field>,
  ListTeamHealthError,
  TeamRepository | ServiceEventRepository
> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const events = yield* ServiceEventRepository
  return yield* events.latestOfTeam(yield* slugsOf(team), range, fields)
})
