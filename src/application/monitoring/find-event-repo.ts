import type { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindEventRepoError = NotFound | FetchFailed

export const findEventRepo = useCase(
  "findEventRepo",
  "read",
)(function* ({
  repoId,
}: ServiceEvent): Effect.fn.Return<Repo | null, FindEventRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return repoId === null ? null : yield* repos.findById(repoId)
})
