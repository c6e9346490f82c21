import { getTableColumns, sql } from "drizzle-orm"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import type { SnapshotDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type {
  Dependency,
  DependencySnapshot,
  Manifest,
} from "../../../domain/dependencies/snapshot.ts"
import { Computed, nestedRows } from "../query/fields.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

type NewManifestRow = typeof manifests.$inferInsert
type ManifestRow = typeof manifests.$inferSelect
type DependencyRow = typeof dependencies.$inferSelect

const manifestColumns = {
  id: manifests.id,
  path: manifests.path,
  dependencyCount: new Computed(sql`${manifests.dependencyCount}`, Number),
} satisfies Record<keyof Manifest, unknown>

const snapshotColumns = {
  ...getTableColumns(snapshots),
  manifests: nestedRows(
    manifestColumns,
    sql`${manifests} where ${manifests.repoId} = ${snapshots.repoId}`,
    manifests.position,
  ),
} satisfies Record<keyof DependencySnapshot, unknown>

/** Reads snapshots with their manifests in one statement, and so never one that is half-written. */
export const snapshotsByRepoIds = statement(
  { key: snapshots.repoId, item: snapshotColumns },
  (select) => select.from(snapshots).where(isAnyKey(snapshots.repoId)),
)

export const dependencyColumns = {
  ecosystem: dependencies.ecosystem,
  name: dependencies.name,
  version: dependencies.version,
  isDirect: dependencies.isDirect,
} satisfies Record<keyof Dependency, unknown>

export const toManifestRows = (draft: SnapshotDraft): NewManifestRow[] =>
  draft.manifests.map((manifest, index) => ({
    repoId: draft.repoId,
    position: index + 1,
    path: manifest.path,
    dependencyCount: manifest.dependencies.length,
  }))

export const toDependencyRows = (
  draft: SnapshotDraft,
  stored: readonly ManifestRow[],
): DependencyRow[] =>
  stored.flatMap(({ id, position }) =>
    (draft.manifests[position - 1]?.dependencies ?? []).map((dependency, index) => ({
      ...dependency,
      manifestId: id,
      position: index + 1,
      nameKey: packageKey(dependency.name, dependency.ecosystem),
    })),
  )
