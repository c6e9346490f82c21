import { Effect } from "effect"
import { parseRepoId } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import { type Manifest, manifestNotFound } from "../../domain/dependencies/snapshot.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindManifestError = InvalidId | NotFound | FetchFailed

export const findManifest = useCase(
  "findManifest",
  "read",
)(function* (
  rawRepoId: bigint,
  path: string,
): Effect.fn.Return<Manifest, FindManifestError, DependencyRepository> {
  const repoId = yield* Effect.fromResult(parseRepoId(rawRepoId))
  const dependencies = yield* DependencyRepository
  const { manifests } = yield* dependencies.findSnapshot(repoId)
  return manifests.find((manifest) => manifest.path === path) ?? (yield* manifestNotFound(path))
})
