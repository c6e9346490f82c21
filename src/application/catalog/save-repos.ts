import { Effect } from "effect"
import { applyDrafts, parseRepoDraft, type RepoInput } from "../../domain/catalog/repo-draft.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { NameTaken, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { MAX_BULK_INPUTS, parseList } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type RevisePorts, reviseRepos } from "./revise-repos.ts"

export type SaveReposError = ValidationFailed | NameTaken | SaveFailed

export const saveRepos = useCase(
  "saveRepos",
  "write",
)(function* (
  inputs: readonly RepoInput[],
): Effect.fn.Return<readonly Repo[], SaveReposError, RevisePorts> {
  const drafts = yield* Effect.fromResult(
    parseList("inputs", inputs, MAX_BULK_INPUTS, parseRepoDraft),
  )
  const keys = {
    ids: drafts.map((draft) => draft.id),
    fullNames: drafts.map((draft) => draft.fullName),
  }
  return yield* reviseRepos(keys, (stored) =>
    applyDrafts(stored, drafts, (index) => `inputs.${index}`),
  )
})
