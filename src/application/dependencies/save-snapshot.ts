import { Effect } from "effect"
import { parseSnapshotDraft, type SnapshotInput } from "../../domain/dependencies/snapshot-draft.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import { type SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type ManifestPorts, storeManifests } from "./store-manifests.ts"

export type SaveSnapshotError = ValidationFailed | SaveFailed

export const saveSnapshot = useCase(
  "saveSnapshot",
  "write",
)(function* (
  input: SnapshotInput,
): Effect.fn.Return<DependencySnapshot, SaveSnapshotError, ManifestPorts> {
  const draft = yield* Effect.fromResult(within("input", parseSnapshotDraft(input)))
  return yield* Effect.catchTag(
    storeManifests(draft),
    "NotFound",
    ({ message }) => new ValidationFailed({ field: "input.repoId", message }),
  )
})
