import { Effect } from "effect"
import { ServiceRepository, type ServicePage } from "../../domain/monitoring/service-repository.ts"
import { parseServiceFilter, type ServiceFilterInput } from "../../domain/monitoring/service.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { foldCase } from "../../domain/shared/text.ts"
import type { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"
import { slugsOfTeamNamed } from "./team-slugs.ts"

export type ListServicesError = PageError | ValidationFailed | FetchFailed

export const listServices = useCase(
  "listServices",
  "read",
)(function* (
  input: PageInput & { readonly filter?: Optional<ServiceFilterInput> },
): Effect.fn.Return<ServicePage, ListServicesError, ServiceRepository | TeamRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* Effect.fromResult(parseServiceFilter(input.filter, yield* FilterLimits))
  // All at once, so that their look-ups share statements.
  const slugs =
    filter.teams &&
    (yield* Effect.forEach(filter.teams, slugsOfTeamNamed, { concurrency: "unbounded" }))
  const services = yield* ServiceRepository
  return yield* services.list({ ...filter, teams: slugs?.flat().map(foldCase) }, range)
})
