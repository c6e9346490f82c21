import { Result } from "effect"
import { parseRepoId, type RepoId } from "../catalog/repo.ts"
import {
  asField,
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  parseDistinctList,
  parseList,
} from "../shared/parsed.ts"
import { parseName, parseTextOrNull } from "../shared/text.ts"
import { type DependencyGraph, type DependencyInput, parseDependency } from "./dependency.ts"
import {
  GITHUB_MANIFEST_PATH,
  type Manifest,
  type ManifestSource,
  SNAPSHOT_LIMITS,
} from "./snapshot.ts"

export interface SnapshotInput {
  readonly repoId: bigint
  readonly commitSha?: Optional<string>
  readonly manifests: readonly ManifestInput[]
}

interface ManifestInput {
  readonly path: string
  readonly dependencies: readonly DependencyInput[]
  /** Only a file's reader gives these two, and has checked them. */
  readonly edges?: DependencyGraph["edges"]
  readonly commitSha?: string | null
}

/** One write to a repo's manifests. */
export interface SnapshotDraft {
  readonly repoId: RepoId
  /** Undefined leaves the snapshot's commit as it is. */
  readonly commitSha: string | null | undefined
  readonly manifests: readonly ManifestDraft[]
  /** Whether a stored manifest stays, if the draft has none of its path. */
  readonly keeps: (stored: Pick<Manifest, "path">) => boolean
}

export interface ManifestDraft extends DependencyGraph {
  readonly path: string
  readonly source: ManifestSource
  readonly commitSha: string | null
}

const isGitHubs = ({ path }: Pick<Manifest, "path">): boolean => path === GITHUB_MANIFEST_PATH

/** An upload replaces every manifest but the one from sync. */
export const parseSnapshotDraft = (input: SnapshotInput): Parsed<SnapshotDraft> =>
  Result.map(
    parseAll({
      repoId: asField("repoId", parseRepoId(input.repoId)),
      commitSha: parseTextOrNull("commitSha", input.commitSha, SNAPSHOT_LIMITS.commitSha),
      manifests: parseManifests(input.manifests),
    }),
    ({ repoId, commitSha, manifests }) => ({
      repoId,
      commitSha,
      manifests: manifests.map((each) => ({ ...each, commitSha: each.commitSha ?? commitSha })),
      keeps: isGitHubs,
    }),
  )

/** Sync replaces only its own manifest. */
export const gitHubDraft = (
  repoId: RepoId,
  { dependencies, edges, commitSha }: Omit<ManifestDraft, "path" | "source">,
): SnapshotDraft => ({
  repoId,
  commitSha: undefined,
  manifests: [
    { path: GITHUB_MANIFEST_PATH, source: "GITHUB_GRAPH", dependencies, edges, commitSha },
  ],
  keeps: () => true,
})

/** The repo's manifests once `written` are stored, in their order, with the one from sync last. */
export const manifestsAfter = <M extends Pick<Manifest, "path">>(
  stored: readonly M[],
  written: readonly M[],
  { keeps }: SnapshotDraft,
): M[] => {
  const paths = new Set(written.map(({ path }) => path))
  const all = [...stored.filter((each) => keeps(each) && !paths.has(each.path)), ...written]
  return [...all.filter((each) => !isGitHubs(each)), ...all.filter(isGitHubs)]
}

const parseManifests = (inputs: readonly ManifestInput[]): Parsed<readonly ManifestDraft[]> => {
  const total = inputs.reduce((sum, { dependencies }) => sum + dependencies.length, 0)
  if (total > SNAPSHOT_LIMITS.dependencies) {
    return invalid(
      "manifests",
      `must have at most ${SNAPSHOT_LIMITS.dependencies} dependencies in all, but had ${total}`,
    )
  }
  return parseDistinctList("manifests", inputs, SNAPSHOT_LIMITS.manifests, parseManifest, "path")
}

const parseManifest = (input: ManifestInput): Parsed<ManifestDraft> =>
  Result.map(
    parseAll({
      path: parseName("path", input.path, SNAPSHOT_LIMITS.path),
      dependencies: parseList(
        "dependencies",
        input.dependencies,
        SNAPSHOT_LIMITS.dependencies,
        parseDependency,
      ),
    }),
    (fields) => ({
      ...fields,
      source: "UPLOAD",
      edges: input.edges ?? [],
      commitSha: input.commitSha ?? null,
    }),
  )
