import { Effect } from "effect"
import type { Repo } from "../../domain/catalog/repo.ts"
import {
  type ServiceEventPage,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { useCase } from "../use-case.ts"

export type ListRepoHealthError = PageError | FetchFailed

export const listRepoHealth = useCase(
  "listRepoHealth",
  "read",
)(function* <Field extends keyof ServiceEvent = keyof ServiceEvent>(
  repo: Pick<Repo, "id">,
  input: PageInput,
  fields?: EventSelection<Field>,
): Effect.fn.Return<ServiceEventPage<Field>, ListRepoHealthError, ServiceEventRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const events = yield* ServiceEventRepository
  return yield* events.latestOfRepo(repo.id, range, fields)
})
