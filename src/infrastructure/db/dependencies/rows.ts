import { createHash } from "node:crypto"
import { getTableColumns } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { Dependency, DependencyGraph } from "../../../domain/dependencies/dependency.ts"
import type { Manifest } from "../../../domain/dependencies/snapshot.ts"
import type { VersionId } from "../../../domain/dependencies/stored-version.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { type graphs, manifests } from "./tables.ts"

export type ManifestRow = typeof manifests.$inferSelect

const { position, ecosystems, ...ownManifestColumns } = getTableColumns(manifests)

export const manifestColumns = ownManifestColumns satisfies Record<keyof Manifest, unknown>

export const toManifest = ({ position, ecosystems, ...manifest }: ManifestRow): Manifest => manifest

/** A change to what this hashes only makes the next save of each manifest store its graph again. */
export const digestOf = ({ dependencies, edges }: DependencyGraph): string => {
  const entries = dependencies.map((each) => [
    each.ecosystem,
    each.name,
    each.version,
    each.isDirect,
    each.scope,
    each.license,
    each.sourcePath,
    each.isFromRegistry,
  ])
  return createHash("sha256")
    .update(JSON.stringify([entries, edges]))
    .digest("base64url")
}

export const toGraphRow = (
  repoId: RepoId,
  { dependencies, edges, digest }: DependencyGraph & { readonly digest: string },
  versionIdOf: (dependency: Dependency) => VersionId,
): Omit<typeof graphs.$inferSelect, "id"> => {
  const column = <A>(valueOf: (dependency: Dependency) => A | null): (A | null)[] => {
    const values = dependencies.map(valueOf)
    return values.some((value) => value !== null) ? values : []
  }
  return {
    repoId,
    digest,
    versionIds: dependencies.map(versionIdOf),
    names: column(({ name, ecosystem }) => (name === packageKey(name, ecosystem) ? null : name)),
    directness: column(({ isDirect }) => isDirect),
    scopes: column(({ scope }) => scope),
    licenses: column(({ license }) => license),
    sourcePaths: column(({ sourcePath }) => sourcePath),
    edges,
  }
}
