import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import {
  parseRepoFullName,
  type Repo,
  type RepoSelection,
  type RepoWith,
} from "../../domain/catalog/repo.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"
import { ifVisible } from "./visibility.ts"

export type FindRepoByNameError = ValidationFailed | NotFound | FetchFailed

export const findRepoByName = useCase(
  "findRepoByName",
  "public",
)(function* <Field extends keyof Repo = keyof Repo>(
  rawFullName: string,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoWith<Field>, FindRepoByNameError, RepoRepository> {
  const fullName = yield* Effect.fromResult(parseRepoFullName(rawFullName))
  const repos = yield* RepoRepository
  return yield* ifVisible(yield* repos.findByName(fullName, fields), fullName)
})
