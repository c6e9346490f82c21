import type { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoSelection, RepoWith } from "../../domain/catalog/repo.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindSnapshotRepoError = FetchFailed

export const findSnapshotRepo = useCase(
  "findSnapshotRepo",
  "read",
)(function* <Field extends keyof Repo = keyof Repo>(
  snapshot: DependencySnapshot,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoWith<Field>, FindSnapshotRepoError, RepoRepository> {
  const repos = yield* RepoRepository
  return yield* mustStillExist(repos.findById(snapshot.repoId, fields))
})
