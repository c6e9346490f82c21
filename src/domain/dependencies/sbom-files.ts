import { Context, type Effect } from "effect"
import type { UnreadableFile } from "../shared/unreadable-file.ts"
import type { DependencyInput } from "./snapshot-draft.ts"

export class SbomFiles extends Context.Service<
  SbomFiles,
  {
    /** What the described project depends on, each package version once. An error names the file. */
    read(path: string): Effect.Effect<readonly DependencyInput[], UnreadableFile>
  }
>()("SbomFiles") {}
