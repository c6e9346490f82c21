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
import { type Dependency, type DependencyInput, parseDependency } from "./dependency.ts"
import { SNAPSHOT_LIMITS } from "./snapshot.ts"

export interface SnapshotInput {
  readonly repoId: bigint
  readonly commitSha?: Optional<string>
  readonly manifests: readonly ManifestInput[]
}

interface ManifestInput {
  readonly path: string
  readonly dependencies: readonly DependencyInput[]
}

/** A checked `SnapshotInput`: the whole aggregate, with its three levels. */
export interface SnapshotDraft {
  readonly repoId: RepoId
  readonly commitSha: string | null
  readonly manifests: readonly ManifestDraft[]
}

export interface ManifestDraft {
  readonly path: string
  readonly dependencies: readonly Dependency[]
}

export const parseSnapshotDraft = (input: SnapshotInput): Parsed<SnapshotDraft> =>
  parseAll({
    repoId: asField("repoId", parseRepoId(input.repoId)),
    commitSha: parseTextOrNull("commitSha", input.commitSha, SNAPSHOT_LIMITS.commitSha),
    manifests: parseManifests(input.manifests),
  })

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
  parseAll({
    path: parseName("path", input.path, SNAPSHOT_LIMITS.path),
    dependencies: parseList(
      "dependencies",
      input.dependencies,
      SNAPSHOT_LIMITS.dependencies,
      parseDependency,
    ),
  })
