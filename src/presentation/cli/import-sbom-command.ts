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
    Effect.catchTag("ValidationFailed", ({ field, message }) =>
      Effect.fail({ message: `${message} (at ${field})` }),
    ),
    Effect.tap(({ warnings }) => Effect.forEach(warnings, (warning) => Console.error(warning))),
    Effect.flatMap(({ snapshot }) =>
      Effect.forEach(snapshot.manifests, ({ path, dependencyCount }) =>
        Console.log(`${path}: ${dependencyCount} dependencies`),
      ),
    ),
    Effect.as("done"),
  )
