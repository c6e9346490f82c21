import type { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoSelection, RepoWith } from "../../domain/catalog/repo.ts"
import type { EventWith } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindEventRepoError = NotFound | FetchFailed

export const findEventRepo = useCase(
  "findEventRepo",
  "read",
)(function* <Field extends keyof Repo = keyof Repo>(
  { repoId }: EventWith,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoWith<Field> | null, FindEventRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return repoId === null ? null : yield* repos.findById(repoId, fields)
})
