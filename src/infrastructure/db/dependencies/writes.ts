import { and, eq, notInArray, sql } from "drizzle-orm"
import { Array } from "effect"
import type { SnapshotChange } from "../../../domain/dependencies/dependency-repository.ts"
import {
  type ManifestDraft,
  manifestsAfter,
  type SnapshotDraft,
} from "../../../domain/dependencies/snapshot-draft.ts"
import {
  GITHUB_MANIFEST_PATH,
  type GraphId,
  SNAPSHOT_LIMITS,
} from "../../../domain/dependencies/snapshot.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { repos } from "../catalog/tables.ts"
import { insertRows, insertWithIds } from "../query/bulk-writes.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { subquery } from "../query/sql.ts"
import { storeHistory } from "./history-writes.ts"
import { digestOf, type ManifestRow, toGraphRow, toManifest } from "./rows.ts"
import { graphs, manifests, snapshots } from "./tables.ts"
import { type StoredVersions, storeVersions } from "./version-writes.ts"

/** Resolves to undefined if there is no such repo. */
export const replaceManifests = async (
  db: Drizzle,
  draft: SnapshotDraft,
  now: Instant,
): Promise<SnapshotChange | undefined> => {
  const { repoId } = draft
  const [[scan], stored, knownGraphs] = await Promise.all([
    storeScan(db, draft, now),
    db.delete(manifests).where(eq(manifests.repoId, repoId)).returning(),
    db
      .select({ id: graphs.id, digest: graphs.digest })
      .from(graphs)
      .where(eq(graphs.repoId, repoId)),
  ])
  if (scan === undefined) return undefined

  const { written, versions } = await storeGraphs(db, draft, knownGraphs, now)
  const before = stored.sort((left, right) => left.position - right.position)
  const after = manifestsAfter(before, written, draft).map(withPosition)
  await insertRows(db, manifests, after)

  const hasNewContent = contentOf(before) !== contentOf(after)
  if (hasNewContent) {
    const used = after.map(({ graphId }) => graphId)
    await db.delete(graphs).where(and(eq(graphs.repoId, repoId), notInArray(graphs.id, used)))
    await storeHistory(db, scan, versions.formerIds, now)
  }
  const { isActive, ...snapshot } = scan
  return {
    snapshot: { ...snapshot, manifests: after.map(toManifest) },
    hasNewContent,
    newVersions: versions.added,
  }
}

/** Resolves to no row if there is no such repo. */
const storeScan = (
  db: Drizzle,
  { repoId, commitSha }: SnapshotDraft,
  now: Instant,
): Promise<(typeof snapshots.$inferSelect)[]> =>
  db
    .insert(snapshots)
    .select(
      subquery
        .select({
          repoId: repos.id,
          commitSha: sql`${commitSha ?? null}::text`.as("commit_sha"),
          scannedAt: sql`${now}::timestamptz`.as("scanned_at"),
          historySince: sql`${now}::timestamptz`.as("history_since"),
          isActive: sql`${repos.goneAt} is null`.as("is_active"),
        })
        .from(repos)
        .where(eq(repos.id, repoId)),
    )
    .onConflictDoUpdate({ target: snapshots.repoId, set: { commitSha, scannedAt: now } })
    .returning()

/** Stores the graphs that the repo does not have yet, and gives a row for each of the draft's manifests. */
const storeGraphs = async (
  db: Drizzle,
  { repoId, manifests: drafts }: SnapshotDraft,
  known: readonly { readonly id: GraphId; readonly digest: string }[],
  readAt: Instant,
): Promise<{ written: ManifestRow[]; versions: StoredVersions }> => {
  const hashed = drafts.map((each) => ({ ...each, digest: digestOf(each) }))
  const ids = new Map(known.map(({ id, digest }) => [digest, id]))
  const unknown = Array.dedupeWith(
    hashed.filter(({ digest }) => !ids.has(digest)),
    (left, right) => left.digest === right.digest,
  )
  const versions = await storeVersions(
    db,
    unknown.flatMap(({ dependencies }) => dependencies),
  )
  const rows = unknown.map((graph) => toGraphRow(repoId, graph, versions.idOf))
  for (const [{ digest }, id] of Array.zip(rows, await insertWithIds(db, graphs, rows))) {
    ids.set(digest, BigInt(id) as GraphId)
  }

  const written = hashed.flatMap((draft) => {
    const graphId = ids.get(draft.digest)
    return graphId ? { ...outlineOf(draft), repoId, readAt, graphId, position: 0 } : []
  })
  return { written, versions }
}

const outlineOf = ({ path, source, commitSha, dependencies }: ManifestDraft) => ({
  path,
  source,
  commitSha,
  dependencyCount: dependencies.length,
  ecosystems: [...new Set(dependencies.map(({ ecosystem }) => ecosystem))],
})

/** GitHub's manifest has a fixed slot after all others, so that an upload moves none of its findings. */
const withPosition = (row: ManifestRow, index: number): ManifestRow => ({
  ...row,
  position: (row.path === GITHUB_MANIFEST_PATH ? SNAPSHOT_LIMITS.manifests : index) + 1,
})

const contentOf = (rows: readonly ManifestRow[]): string =>
  rows.map(({ position, graphId }) => `${position}:${graphId}`).join()
