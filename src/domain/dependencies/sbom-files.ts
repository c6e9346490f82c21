import { Context, type Effect, Result } from "effect"
import { UnreadableFile } from "../shared/unreadable-file.ts"
import type { DependencyGraph } from "./dependency.ts"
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

/** A snapshot is saved in one statement, and this much text lets it fit a heap of 256 MB. */
const MAX_TOTAL_CHARACTERS = 10_000_000

/** Refuses the last of the files if together they hold more than one import can save. */
export const checkTotalSize = (sboms: readonly Sbom[]): Result.Result<void, UnreadableFile> => {
  let count = 0
  let characters = 0
  for (const { dependencies } of sboms) {
    count += dependencies.length
    for (const { ecosystem, name, version } of dependencies) {
      characters += ecosystem.length + name.length + (version?.length ?? 0)
    }
  }
  const refuse = (limit: string): Result.Result<void, UnreadableFile> =>
    Result.fail(
      new UnreadableFile({
        message: `${sboms.at(-1)?.path ?? ""}: takes the import past its limit of ${limit}`,
      }),
    )
  if (count > SNAPSHOT_LIMITS.dependencies) {
    return refuse(`${SNAPSHOT_LIMITS.dependencies} dependencies`)
  }
  return characters > MAX_TOTAL_CHARACTERS
    ? refuse(`${MAX_TOTAL_CHARACTERS} characters of package names and versions`)
    : Result.void
}
