import type { Brand } from "effect"
import type { RepoId, RepoWith } from "../catalog/repo.ts"
import { PACKAGE_LIMITS } from "../packages/package-filter.ts"
import { NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Dependency } from "./dependency.ts"

/** Every save gives new ids, so that a reader can tell that its snapshot has been replaced. */
export type ManifestId = Brand.Branded<bigint, "ManifestId">

/** A snapshot as it is read. Its dependencies can be many, and are read by the page. */
export interface DependencySnapshot {
  readonly repoId: RepoId
  readonly commitSha: string | null
  readonly scannedAt: Instant
  readonly manifests: readonly Manifest[]
}

export interface Manifest {
  readonly id: ManifestId
  readonly repoId: RepoId
  readonly path: string
  readonly dependencyCount: number
}

export interface PackageUsage {
  readonly repo: RepoWith
  readonly manifestPath: string
  readonly dependency: Dependency
}

/** The one manifest that sync writes. Sync replaces no other, and no other save replaces it unasked. */
export const GITHUB_MANIFEST_PATH = "github:dependency-graph"

export const SNAPSHOT_LIMITS = {
  commitSha: 255,
  manifests: 1000,
  path: 1024,
  dependencies: 100_000,
  ...PACKAGE_LIMITS,
} as const

export const snapshotNotFound = (repoId: RepoId): NotFound =>
  new NotFound({ message: `Dependency snapshot not found for GitHub repo ${repoId}` })

export const manifestNotFound = (key: ManifestId | string): NotFound =>
  new NotFound({ message: `Manifest not found: ${key}` })
