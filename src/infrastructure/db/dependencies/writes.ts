import { and, eq, ne, type SQL } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ManifestDraft, SnapshotDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import {
  type Dependency,
  type DependencySnapshot,
  GITHUB_MANIFEST_PATH,
} from "../../../domain/dependencies/snapshot.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { selectRows } from "../query/sql.ts"
import { snapshotsByRepoIds, toDependencyRows, toManifestRows } from "./rows.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

/** Resolves to the stored snapshot, or to none if there is no such repo. */
export const replaceSnapshot = (
  drizzle: Drizzle,
  { repoId, commitSha, manifests: drafts }: SnapshotDraft,
  scannedAt: Instant,
): Promise<DependencySnapshot[]> => {
  const replacesAll = drafts.some(({ path }) => path === GITHUB_MANIFEST_PATH)
  const isReplaced = replacesAll ? undefined : ne(manifests.path, GITHUB_MANIFEST_PATH)
  return replaceManifests(drizzle, repoId, { commitSha, scannedAt }, isReplaced, drafts)
}

export const replaceGitHubManifest = (
  drizzle: Drizzle,
  repoId: RepoId,
  listed: readonly Dependency[],
  scannedAt: Instant,
): Promise<DependencySnapshot[]> =>
  replaceManifests(drizzle, repoId, { scannedAt }, eq(manifests.path, GITHUB_MANIFEST_PATH), [
    { path: GITHUB_MANIFEST_PATH, dependencies: listed },
  ])

const replaceManifests = (
  drizzle: Drizzle,
  repoId: RepoId,
  scan: Omit<typeof snapshots.$inferInsert, "repoId">,
  isReplaced: SQL | undefined,
  drafts: readonly ManifestDraft[],
): Promise<DependencySnapshot[]> =>
  drizzle.transaction(async (transaction) => {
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
      await transaction
        .insert(dependencies)
        .select(selectRows(dependencies, toDependencyRows(drafts, stored)))
    }
    return (await snapshotsByRepoIds(transaction, { keys: [repoId] })).map(({ item }) => item)
  })
