import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoFullName } from "../../domain/catalog/repo.ts"
import { checkTotalSize, type Sbom, SbomFiles } from "../../domain/dependencies/sbom-files.ts"
import type { DependencySnapshot } from "../../domain/dependencies/snapshot.ts"
import type {
  FetchFailed,
  NotFound,
  SaveFailed,
  ValidationFailed,
} from "../../domain/shared/errors.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { useCase } from "../use-case.ts"
import { saveSnapshot } from "./save-snapshot.ts"
import { type ManifestPorts, optimizeAfterManifests } from "./store-manifests.ts"

export type ImportSbomsError =
  AccessDenied | ValidationFailed | NotFound | UnreadableFile | FetchFailed | SaveFailed

export interface SbomImport {
  readonly snapshot: DependencySnapshot
  /** The warnings of all the files. */
  readonly warnings: readonly string[]
}

/** Replaces a repo's snapshot with one manifest for each file, or changes nothing if any is bad. */
export const importSboms = useCase(
  "importSboms",
  "write",
)(function* (
  rawFullName: string,
  paths: readonly string[],
): Effect.fn.Return<SbomImport, ImportSbomsError, RepoRepository | SbomFiles | ManifestPorts> {
  const fullName = yield* Effect.fromResult(parseRepoFullName(rawFullName))
  const repo = yield* RepoRepository.use((repos) => repos.findByName(fullName))
  const files = yield* SbomFiles
  const sboms: Sbom[] = []
  for (const path of paths) {
    sboms.push(yield* files.read(path))
    yield* Effect.fromResult(checkTotalSize(sboms))
  }
  const snapshot = yield* saveSnapshot({ repoId: repo.id, manifests: sboms })
  yield* optimizeAfterManifests
  return { snapshot, warnings: sboms.flatMap(({ warnings }) => warnings) }
})
