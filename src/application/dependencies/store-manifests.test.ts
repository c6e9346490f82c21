import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRecord, storeRecords } from "../../../test/support/advisories/records.ts"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { dependency } from "../../../test/support/dependencies/snapshots.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import { parseSnapshotDraft } from "../../domain/dependencies/snapshot-draft.ts"
import { listAlerts } from "../alerts/list-alerts.ts"
import { storeManifests } from "./store-manifests.ts"

const [A, B] = ["a".repeat(40), "b".repeat(40)]

for (const [what, commitSha, ofManifests, expected] of [
  ["the snapshot's commit", A, [B, B], A],
  ["the commit that all manifests share", null, [B, B], B],
  ["no commit if the manifests differ in theirs", null, [A, B], null],
]) {
  itInMemory(`gives the event of a new alert ${what}`, function* () {
    yield* storeRepos([aRepo(1)])
    yield* storeRecords(aRecord("X-1", ["npm a =1.0.0"]))
    const manifests = ofManifests.map((commitSha, index) => ({
      path: `lock-${index}`,
      commitSha,
      dependencies: [dependency("npm a 1.0.0")],
    }))
    yield* storeManifests(
      yield* Effect.fromResult(parseSnapshotDraft({ repoId: 1n, commitSha, manifests })),
    )

    const [alert] = (yield* listAlerts({})).items
    expect(yield* AlertRepository.use((alerts) => alerts.eventsOf(alert.id, 9))).toMatchObject([
      { kind: "OPENED", commitSha: expected },
    ])
  })
}
