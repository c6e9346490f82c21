import { Effect } from "effect"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import { parseSnapshotDraft, type SnapshotInput } from "../../domain/dependencies/snapshot-draft.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import { type SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type SaveSnapshotError = ValidationFailed | SaveFailed

export const saveSnapshot = useCase(
  "saveSnapshot",
  "write",
)(function* (
  input: SnapshotInput,
): Effect.fn.Return<DependencySnapshot, SaveSnapshotError, DependencyRepository> {
  const draft = yield* Effect.fromResult(within("input", parseSnapshotDraft(input)))
  const dependencies = yield* DependencyRepository
  return yield* Effect.catchTag(
    dependencies.save(draft, yield* currentInstant),
    "NotFound",
    ({ message }) => new ValidationFailed({ field: "input.repoId", message }),
  )
})
