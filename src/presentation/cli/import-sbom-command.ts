import { Console, Effect } from "effect"
import { importSboms } from "../../application/dependencies/import-sboms.ts"
import type { CommandRun } from "./run-command.ts"

export interface ImportSbomOptions {
  readonly fullName: string
  readonly files: readonly string[]
}

export const importSbomCommand = ({
  fullName,
  files,
}: ImportSbomOptions): CommandRun<Effect.Services<ReturnType<typeof importSboms>>> =>
  importSboms(fullName, files).pipe(
    // A value at fault is hard to find among thousands without its path.
    Effect.catchTag("ValidationFailed", ({ field, message }) =>
      Effect.fail({ message: `${message} (at ${field})` }),
    ),
    Effect.flatMap(({ manifests }) =>
      Effect.forEach(manifests, ({ path, dependencyCount }) =>
        Console.log(`${path}: ${dependencyCount} dependencies`),
      ),
    ),
    Effect.as("done"),
  )
