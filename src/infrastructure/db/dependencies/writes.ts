import { eq } from "drizzle-orm"
import type { SnapshotDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type { DependencySnapshot } from "../../../domain/dependencies/snapshot.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { selectRows, takeNewRow } from "../query/sql.ts"
import { snapshotsByRepoIds, toDependencyRows, toManifestRows } from "./rows.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

/** Resolves to the stored snapshot, or to none if there is no such repo. */
export const replaceSnapshot = (
  drizzle: Drizzle,
  draft: SnapshotDraft,
  scannedAt: Instant,
): Promise<DependencySnapshot[]> =>
  drizzle.transaction(async (transaction) => {
    if ((await lockRepos(transaction, [draft.repoId])).size === 0) return []

    // The upsert locks the snapshot's row, so that two saves for one repo take turns.
    await transaction
      .insert(snapshots)
      .values({ repoId: draft.repoId, commitSha: draft.commitSha, scannedAt })
      .onConflictDoUpdate({ target: snapshots.repoId, set: takeNewRow(snapshots) })
    await transaction.delete(manifests).where(eq(manifests.repoId, draft.repoId))
    if (draft.manifests.length > 0) {
      const stored = await transaction.insert(manifests).values(toManifestRows(draft)).returning()
      await transaction
        .insert(dependencies)
        .select(selectRows(dependencies, toDependencyRows(draft, stored)))
    }
    return (await snapshotsByRepoIds(transaction, { keys: [draft.repoId] })).map(({ item }) => item)
  })
