import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { dependency } from "../../../test/support/dependencies/snapshots.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { SbomFiles } from "../../domain/dependencies/sbom-files.ts"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { findSnapshot } from "./find-snapshot.ts"
import { importSboms } from "./import-sboms.ts"

const SIZES = { api: 1, web: 2, large: 100_000 }

const read = (path) =>
  path in SIZES
    ? Effect.succeed({
        path,
        commitSha: null,
        dependencies: Array(SIZES[path]).fill(dependency("npm a 1.0.0")),
        edges: [],
        warnings: [`${path}: odd`],
      })
    : Effect.fail(new UnreadableFile({ message: `${path}: missing` }))

const importInto = (fullName, ...paths) =>
  Effect.provideService(importSboms(fullName, paths), SbomFiles, { read })

const storedPaths = Effect.map(findSnapshot(1n), ({ manifests }) =>
  manifests.map(({ path }) => path),
)

itInMemory("stores a manifest for each file, and gives the warnings of all", function* () {
  yield* storeRepos([aRepo(1)])
  const { warnings } = yield* importInto("ACME/repo-1", "api", "web")
  expect([yield* storedPaths, warnings]).toEqual([
    ["api", "web"],
    ["api: odd", "web: odd"],
  ])
})

for (const [path, message] of [
  ["other", "other: missing"],
  ["large", "large: takes the import past its limit of 100000 dependencies"],
]) {
  itInMemory(`changes nothing, and reads no further, after "${message}"`, function* () {
    yield* storeRepos([aRepo(1)])
    yield* importInto("acme/repo-1", "api")
    const error = yield* Effect.flip(importInto("acme/repo-1", "web", path, "later"))
    expect([error.message, yield* storedPaths]).toEqual([message, ["api"]])
  })
}

itInMemory("looks for the repo before it reads a file", function* () {
  expect(yield* Effect.flip(importInto("acme/repo-1", "other"))).toMatchObject({ _tag: "NotFound" })
})

it("refuses a blank name", () =>
  expect(errorBeforeAnyPort(importSboms(" ", []))).toMatchObject({ _tag: "ValidationFailed" }))
