import { Effect } from "effect"
import { applyDrafts, parseRepoDraft, type RepoInput } from "../../domain/catalog/repo-draft.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { NameTaken, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type RevisePorts, reviseRepos } from "./revise-repos.ts"

export type SaveRepoError = ValidationFailed | NameTaken | SaveFailed

export const saveRepo = useCase(
  "saveRepo",
  "write",
)(function* (input: RepoInput): Effect.fn.Return<Repo, SaveRepoError, RevisePorts> {
  const draft = yield* Effect.fromResult(within("input", parseRepoDraft(input)))
  const [saved] = yield* reviseRepos({ ids: [draft.id], fullNames: [draft.fullName] }, (stored) =>
    applyDrafts(stored, [draft] as const, () => "input"),
  )
  return saved
})
