import { sql } from "drizzle-orm"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import type { SnapshotDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type {
  Dependency,
  DependencySnapshot,
  Manifest,
  ManifestId,
} from "../../../domain/dependencies/snapshot.ts"
import { subquery } from "../query/sql.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

type NewManifestRow = typeof manifests.$inferInsert
type ManifestRow = typeof manifests.$inferSelect
type DependencyRow = typeof dependencies.$inferSelect

/** A manifest's id travels as text, since JSON would round a number above 2^53. */
type ManifestJson = Omit<Manifest, "id"> & { readonly id: string }

/** Selecting these yields a `DependencySnapshot` from one statement. */
export const snapshotColumns = {
  repoId: snapshots.repoId,
  commitSha: snapshots.commitSha,
  scannedAt: snapshots.scannedAt,
  manifests: subquery(
    sql`select coalesce(json_agg(json_build_object('id', ${manifests.id}::text, 'path', ${manifests.path},
        'dependencyCount', ${manifests.dependencyCount}) order by ${manifests.position}), '[]')
      from ${manifests} where ${manifests.repoId} = ${snapshots.repoId}`,
  ).mapWith((json: ManifestJson[]) =>
    json.map((manifest): Manifest => ({ ...manifest, id: BigInt(manifest.id) as ManifestId })),
  ),
} satisfies Record<keyof DependencySnapshot, unknown>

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
