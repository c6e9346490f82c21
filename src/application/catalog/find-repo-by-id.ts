import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import {
  parseRepoId,
  type Repo,
  type RepoSelection,
  type RepoWith,
} from "../../domain/catalog/repo.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"
import { ifVisible } from "./visibility.ts"

export type FindRepoByIdError = InvalidId | NotFound | FetchFailed

export const findRepoById = useCase(
  "findRepoById",
  "public",
)(function* <Field extends keyof Repo = keyof Repo>(
  rawId: bigint,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoWith<Field>, FindRepoByIdError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  return yield* ifVisible(yield* repos.findById(id, fields), id)
})
