import { Effect, Stream } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { requireRight } from "../use-case.ts"

export type ExportReposError = AccessDenied | FetchFailed

/** Every repo as of one moment, gone ones too, by id. */
export const exportRepos: Stream.Stream<Repo, ExportReposError, RepoRepository> = Stream.unwrap(
  Effect.andThen(
    requireRight("read"),
    RepoRepository.useSync((repos) => repos.snapshot),
  ),
)
