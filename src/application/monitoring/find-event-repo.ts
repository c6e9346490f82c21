import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"

export type FindEventRepoError = NotFound | FetchFailed

export const findEventRepo = Effect.fn("findEventRepo")(function* ({
  repoId,
}: ServiceEvent): Effect.fn.Return<Repo | null, FindEventRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return repoId === null ? null : yield* repos.findById(repoId)
})
