import { getTableColumns, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import type { ManifestDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type { Dependency } from "../../../domain/dependencies/dependency.ts"
import {
  type DependencySnapshot,
  GITHUB_MANIFEST_PATH,
  type Manifest,
  SNAPSHOT_LIMITS,
} from "../../../domain/dependencies/snapshot.ts"
import { Computed, nestedRows } from "../query/fields.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

type NewManifestRow = typeof manifests.$inferInsert
type ManifestRow = typeof manifests.$inferSelect
export type DependencyRow = typeof dependencies.$inferSelect

const manifestColumns = {
  id: manifests.id,
  repoId: manifests.repoId,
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
  scope: new Computed(sql`null`, () => null),
  license: new Computed(sql`null`, () => null),
  sourcePath: new Computed(sql`null`, () => null),
  isFromRegistry: new Computed(sql`true`, Boolean),
} satisfies Record<keyof Dependency, unknown>

/** GitHub's manifest has a place of its own after all others, so that either can be replaced alone. */
export const toManifestRows = (
  repoId: RepoId,
  drafts: readonly ManifestDraft[],
): NewManifestRow[] =>
  drafts.map(({ path, dependencies }, index) => ({
    repoId,
    position: (path === GITHUB_MANIFEST_PATH ? SNAPSHOT_LIMITS.manifests : index) + 1,
    path,
    dependencyCount: dependencies.length,
    ecosystems: [...new Set(dependencies.map(({ ecosystem }) => ecosystem))],
  }))

export const toDependencyRows = (
  drafts: readonly ManifestDraft[],
  stored: readonly ManifestRow[],
): DependencyRow[] => {
  const byPath = new Map(drafts.map(({ path, dependencies }) => [path, dependencies]))
  return stored.flatMap(({ id, path }) =>
    (byPath.get(path) ?? []).map((dependency, index) => ({
      ...dependency,
      manifestId: id,
      position: index + 1,
      nameKey: packageKey(dependency.name, dependency.ecosystem),
    })),
  )
}
