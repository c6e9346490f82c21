import { and, eq, ne, type SQL } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ManifestDraft, SnapshotDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type { Dependency } from "../../../domain/dependencies/dependency.ts"
import {
  type DependencySnapshot,
  GITHUB_MANIFEST_PATH,
} from "../../../domain/dependencies/snapshot.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { shareLock } from "../query/locks.ts"
import { selectRows } from "../query/sql.ts"
import { type DependencyRow, snapshotsByRepoIds, toDependencyRows, toManifestRows } from "./rows.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

/** Runs within the transaction that has stored the rows, which shares the lock `findings`. */
export type OnDependenciesAdded = (
  transaction: Drizzle,
  added: readonly DependencyRow[],
) => Promise<void>

export interface SnapshotWriter {
  readonly drizzle: Drizzle
  readonly onAdded: OnDependenciesAdded
}

/** Resolves to the stored snapshot, or to none if there is no such repo. */
export const replaceSnapshot = (
  writer: SnapshotWriter,
  { repoId, commitSha, manifests: drafts }: SnapshotDraft,
  scannedAt: Instant,
): Promise<DependencySnapshot[]> => {
  const replacesAll = drafts.some(({ path }) => path === GITHUB_MANIFEST_PATH)
  const isReplaced = replacesAll ? undefined : ne(manifests.path, GITHUB_MANIFEST_PATH)
  return replaceManifests(writer, repoId, { commitSha, scannedAt }, isReplaced, drafts)
}

export const replaceGitHubManifest = (
  writer: SnapshotWriter,
  repoId: RepoId,
  listed: readonly Dependency[],
  scannedAt: Instant,
): Promise<DependencySnapshot[]> =>
  replaceManifests(writer, repoId, { scannedAt }, eq(manifests.path, GITHUB_MANIFEST_PATH), [
    { path: GITHUB_MANIFEST_PATH, dependencies: listed },
  ])

const replaceManifests = (
  { drizzle, onAdded }: SnapshotWriter,
  repoId: RepoId,
  scan: Omit<typeof snapshots.$inferInsert, "repoId">,
  isReplaced: SQL | undefined,
  drafts: readonly ManifestDraft[],
): Promise<DependencySnapshot[]> =>
  drizzle.transaction(async (transaction) => {
    await shareLock(transaction, "alerts")
    if ((await lockRepos(transaction, [repoId])).size === 0) return []

    // The upsert locks the snapshot's row, so that two saves for one repo take turns.
    await transaction
      .insert(snapshots)
      .values({ repoId, ...scan })
      .onConflictDoUpdate({ target: snapshots.repoId, set: scan })
    await transaction.delete(manifests).where(and(eq(manifests.repoId, repoId), isReplaced))
    if (drafts.length > 0) {
      const rows = toManifestRows(repoId, drafts)
      const stored = await transaction.insert(manifests).values(rows).returning()
      const added = toDependencyRows(drafts, stored)
      await transaction.insert(dependencies).select(selectRows(dependencies, added))
      await onAdded(transaction, added)
    }
    return (await snapshotsByRepoIds(transaction, { keys: [repoId] })).map(({ item }) => item)
  })
