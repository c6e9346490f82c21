import type { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoId, RepoSelection, RepoWith } from "../../domain/catalog/repo.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindParentRepoError = FetchFailed

/** The repo of a snapshot or of an alert. */
export const findParentRepo = useCase(
  "findParentRepo",
  "read",
)(function* <Field extends keyof Repo = keyof Repo>(
  { repoId }: { readonly repoId: RepoId },
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoWith<Field>, FindParentRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return yield* mustStillExist(repos.findById(repoId, fields))
})
