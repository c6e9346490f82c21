import type { Brand } from "effect"
import type { RepoId, RepoWith } from "../catalog/repo.ts"
import { NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Dependency } from "./dependency.ts"

/** A stored graph never changes. One that no manifest has any more is deleted. */
export type GraphId = Brand.Branded<bigint, "GraphId">

export type ManifestSource = "LOCK_FILE" | "GITHUB_GRAPH" | "UPLOAD"

/** A snapshot as it is read. Its dependencies can be many, and are read by the page. */
export interface DependencySnapshot {
  readonly repoId: RepoId
  readonly commitSha: string | null
  readonly scannedAt: Instant
  /** When the repo's dependencies were first stored. Nothing is known of the time before. */
  readonly historySince: Instant
  readonly manifests: readonly Manifest[]
}

export interface Manifest {
  readonly repoId: RepoId
  readonly path: string
  readonly source: ManifestSource
  readonly commitSha: string | null
  readonly readAt: Instant
  readonly graphId: GraphId
  readonly dependencyCount: number
}

/** A dependency with its place in a stored graph. */
export interface ListedDependency extends Dependency {
  readonly graphId: GraphId
  /** Counted from 1. */
  readonly position: number
}

export type PackageRef = Pick<Dependency, "name" | "version">

export interface PackageUsage {
  readonly repo: RepoWith
  readonly manifestPath: string
  readonly dependency: ListedDependency
}

/** The one manifest that sync writes. Sync replaces no other, and no other save replaces it unasked. */
export const GITHUB_MANIFEST_PATH = "github:dependency-graph"

export const SNAPSHOT_LIMITS = {
  commitSha: 255,
  manifests: 1000,
  path: 1024,
  dependencies: 100_000,
} as const

export const snapshotNotFound = (repoId: RepoId): NotFound =>
  new NotFound({ message: `Dependency snapshot not found for GitHub repo ${repoId}` })

export const manifestNotFound = (key: GraphId | string): NotFound =>
  new NotFound({ message: `Manifest not found: ${key}` })
