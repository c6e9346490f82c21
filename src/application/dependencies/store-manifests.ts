import { Array, Effect } from "effect"
import type { MatchStore } from "../../domain/advisories/match-store.ts"
import { AlertStore } from "../../domain/alerts/alert-store.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { SnapshotDraft } from "../../domain/dependencies/snapshot-draft.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import type { NotFound, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { inTransaction } from "../../domain/shared/transaction.ts"
import { refreshAlerts, type RefreshPorts } from "../alerts/refresh-alerts.ts"
import { refreshMatches, VERSIONS_AT_ONCE } from "../alerts/refresh-matches.ts"

export type ManifestPorts = DependencyRepository | MatchStore | RefreshPorts

/** Stores manifests from any source with all that follows from them, or nothing. */
export const storeManifests = (
  draft: SnapshotDraft,
): Effect.Effect<DependencySnapshot, NotFound | SaveFailed, ManifestPorts> =>
  inTransaction(
    Effect.gen(function* () {
      const dependencies = yield* DependencyRepository
      const change = yield* dependencies.replaceManifests(draft, yield* currentInstant)
      for (const versions of Array.chunksOf(change.newVersions, VERSIONS_AT_ONCE)) {
        yield* refreshMatches({ versions })
      }
      if (change.hasNewContent) yield* refreshAlerts({ repoIds: [draft.repoId] }, commitOf(draft))
      return change.snapshot
    }),
  )

/** Readies the store for reads after many manifests. */
export const optimizeAfterManifests: Effect.Effect<void, never, ManifestPorts> = Effect.andThen(
  DependencyRepository.use(({ optimize }) => optimize),
  AlertStore.use(({ optimize }) => optimize),
)

/** Null if the manifests are of different commits, since no event could tell which one caused it. */
const commitOf = ({ commitSha, manifests }: SnapshotDraft): string | null => {
  const [first = null, ...others] = new Set(manifests.map((manifest) => manifest.commitSha))
  return commitSha ?? (others.length === 0 ? first : null)
}
