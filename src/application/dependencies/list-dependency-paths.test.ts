import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { dependency, snapshotInput } from "../../../test/support/dependencies/snapshots.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { listDependencies } from "./list-dependencies.ts"
import { listDependencyPaths } from "./list-dependency-paths.ts"
import { saveSnapshot } from "./save-snapshot.ts"

/** Gives a stored package that seven direct dependencies need. */
const aSharedDependency = Effect.gen(function* () {
  const direct = [..."abcdefg"].map((name) => ({ ...dependency(`npm ${name}`), isDirect: true }))
  const dependencies = [{ ...dependency("npm shared"), isDirect: false }, ...direct]
  const edges = [[], ...direct.map(() => [0])]
  yield* storeRepos([aRepo(1)])
  const { manifests } = yield* saveSnapshot({
    repoId: 1n,
    manifests: [{ path: "lock", dependencies, edges }],
  })
  return (yield* listDependencies(manifests[0], {})).items[0]
})

itInMemory("gives five paths unless it is asked for another number", function* () {
  const shared = yield* aSharedDependency
  expect(yield* listDependencyPaths(shared, null)).toHaveLength(5)
  expect(yield* listDependencyPaths(shared, 100)).toHaveLength(7)
})

itInMemory("asks for another try if the manifest was replaced meanwhile", function* () {
  const shared = yield* aSharedDependency
  yield* saveSnapshot(snapshotInput(1n, { lock: ["npm other"] }))
  expect(yield* Effect.flip(listDependencyPaths(shared, null))).toMatchObject({
    _tag: "FetchFailed",
    isUnavailable: true,
  })
})

it.each([0, 101])("refuses a limit of %i", (limit) =>
  expect(errorBeforeAnyPort(listDependencyPaths({}, limit))).toMatchObject({ field: "limit" }),
)
