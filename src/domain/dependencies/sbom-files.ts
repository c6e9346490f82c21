import { Context, type Effect, Result } from "effect"
import { UnreadableFile } from "../shared/unreadable-file.ts"
import type { Dependency, DependencyGraph } from "./dependency.ts"
import { SNAPSHOT_LIMITS } from "./snapshot.ts"

/** What the described project depends on. */
export interface Sbom extends DependencyGraph {
  readonly path: string
  /** The commit that was scanned, if the file says. */
  readonly commitSha: string | null
  /** What was skipped or guessed. Each warning names the file. */
  readonly warnings: readonly string[]
}

export class SbomFiles extends Context.Service<
  SbomFiles,
  {
    /** An error names the file. */
    read(path: string): Effect.Effect<Sbom, UnreadableFile>
  }
>()("SbomFiles") {}

/** A snapshot is saved in one statement, and this much lets it fit a heap of 256 MB. */
const MAX_TOTAL = { characters: 15_000_000, edges: 1_000_000 } as const

/** Refuses the last of the files if together they hold more than one import can save. */
export const checkTotalSize = (sboms: readonly Sbom[]): Result.Result<void, UnreadableFile> => {
  const limit = limitPassedBy(sboms)
  return limit === undefined
    ? Result.void
    : Result.fail(
        new UnreadableFile({
          message: `${sboms.at(-1)?.path ?? ""}: takes the import past its limit of ${limit}`,
        }),
      )
}

/** The limit of one import that these graphs pass together, if any. */
export const limitPassedBy = (graphs: readonly DependencyGraph[]): string | undefined => {
  const dependencies = graphs.flatMap((graph) => graph.dependencies)
  const edges = graphs.flatMap((graph) => graph.edges)
  if (dependencies.length > SNAPSHOT_LIMITS.dependencies) {
    return `${SNAPSHOT_LIMITS.dependencies} dependencies`
  }
  if (totalLength(edges) > MAX_TOTAL.edges) return `${MAX_TOTAL.edges} edges`
  return totalLength(dependencies.flatMap(textsOf)) > MAX_TOTAL.characters
    ? `${MAX_TOTAL.characters} characters of names, versions, licences and paths`
    : undefined
}

const textsOf = ({ ecosystem, name, version, license, sourcePath }: Dependency): string[] =>
  [ecosystem, name, version, license, sourcePath].filter((text) => text !== null)

const totalLength = (items: readonly { readonly length: number }[]): number =>
  items.reduce((sum, { length }) => sum + length, 0)
