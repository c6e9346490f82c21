import { Stream } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"

export type ExportReposError = FetchFailed

/** Every repo as of one moment, gone ones too, by id. */
export const exportRepos: Stream.Stream<Repo, ExportReposError, RepoRepository> = Stream.unwrap(
  RepoRepository.useSync((repos) => repos.snapshot),
)
