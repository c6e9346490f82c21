import { storeManifests } from "../../../src/application/dependencies/store-manifests.ts"
import { gitHubDraft } from "../../../src/domain/dependencies/snapshot-draft.ts"

/** From `npm left-pad 1.3.0`; the version may be missing. */
export const dependency = (text: string) => {
  const [ecosystem, name, version = null] = text.split(" ")
  return {
    ecosystem,
    name,
    version,
    isDirect: null,
    scope: null,
    license: null,
    sourcePath: null,
    isFromRegistry: true,
  }
}

/** From paths and the texts of their dependencies. */
export const snapshotInput = (repoId: bigint | number, manifests: Record<string, string[]>) => ({
  repoId,
  manifests: Object.entries(manifests).map(([path, texts]) => ({
    path,
    dependencies: texts
      .map(dependency)
      .map(({ ecosystem, name, version }) => ({ ecosystem, name, version })),
  })),
})

export const SAVE_SNAPSHOT = `mutation ($input: DependencySnapshotInput!) {
  saveDependencySnapshot(input: $input) { manifests { dependencies { totalCount } } }
}`

/** Stores what sync would of GitHub's graph. */
export const saveFromGitHub = (repoId: bigint, texts: readonly string[]) =>
  storeManifests(
    gitHubDraft(repoId, { dependencies: texts.map(dependency), edges: [], commitSha: null }),
  )
