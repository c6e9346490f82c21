import { expect, it } from "@effect/vitest"
import { dependency, snapshotInput } from "../../../test/support/dependencies/snapshots.ts"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { saveSnapshot } from "./save-snapshot.ts"

const manifest = (path, count = 0) => ({
  path,
  dependencies: Array(count).fill(dependency("npm a")),
})

it.each([
  [snapshotInput(0n, {}), "input.repoId"],
  [snapshotInput(1n, { a: ["npm ok", "npm \0"] }), "input.manifests.0.dependencies.1.name"],
  [{ repoId: 1n, manifests: [manifest("a"), manifest("a")] }, "input.manifests.1.path"],
  [{ repoId: 1n, manifests: [manifest("a", 60_000), manifest("b", 60_000)] }, "input.manifests"],
])("points at the field at fault (case %#)", (input, field) =>
  expect(errorBeforeAnyPort(saveSnapshot(input))).toMatchObject({
    _tag: "ValidationFailed",
    field,
  }),
)
