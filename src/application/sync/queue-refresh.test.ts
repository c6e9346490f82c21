import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { storeSources } from "../../../test/support/sync/sources.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { WebhookPayloads } from "../../domain/catalog/webhook-payloads.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { sourceOf } from "../../domain/sync/source.ts"
import { queueRefresh } from "./queue-refresh.ts"

const SOURCES = ["repos", "teams", "owners", "dependencies"].map((kind) => sourceOf(kind, "acme"))

const TEAMS = { source: "teams of acme", repoId: null }
const OWNERS = { source: "owners of acme", repoId: 7n }
const DEPENDENCIES = { source: "dependencies of acme", repoId: null }

const changeOf = (subject, owner = "Acme") => ({ subject, owner, repoId: 7n })

for (const [what, change, refreshes] of [
  ["a change of teams", changeOf("teams"), [TEAMS, OWNERS]],
  ["a change of members", changeOf("members"), [TEAMS]],
  ["a push to the default branch", changeOf("defaultBranch"), [OWNERS, DEPENDENCIES]],
  ["a change of a repo's settings", changeOf("repoSettings"), [OWNERS]],
  ["a change in an organisation that is not synced", changeOf("teams", "globex"), []],
  ["a delivery without a change", undefined, []],
]) {
  itInMemory(`queues the sources that are outdated by ${what}`, function* () {
    yield* storeSources(...SOURCES)
    const isQueued = yield* Effect.provideService(
      queueRefresh({ id: "1", event: "any", payload: {} }),
      WebhookPayloads,
      { changeIn: () => change },
    )
    const queued = yield* RefreshQueue.use((queue) => queue.of(SOURCES.map(({ name }) => name)))
    expect([isQueued, queued]).toMatchObject([refreshes.length > 0, refreshes])
  })
}
