import { Effect, Stream } from "effect"
import { exportRepos } from "../../application/catalog/export-repos.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { type OutputStream, StandardStreams } from "../../support/standard-streams.ts"
import { EXPORT_FORMATS, type ExportFormatName } from "./export-formats.ts"
import type { CommandRun } from "./run-command.ts"

export interface ExportOptions {
  readonly format: ExportFormatName
}

export const exportCommand = ({ format }: ExportOptions): CommandRun<RepoRepository> =>
  Effect.gen(function* () {
    const { opening, formatBatch } = EXPORT_FORMATS[format]
    const { stdout } = yield* StandardStreams
    // Each write reports its own failure; without a listener Node would also crash on it.
    stdout.on("error", () => undefined)

    yield* write(stdout, opening)
    yield* Stream.runForEachArray(exportRepos, (repos) => write(stdout, formatBatch(repos)))
    return "done" as const
  }).pipe(
    // A reader such as `head` has all that it wants.
    Effect.catchIf(
      (error) => "code" in error && error.code === "EPIPE",
      () => Effect.succeed("done" as const),
    ),
  )

/** Completes once the text has left the process, so a slow reader slows the export. */
const write = (
  stdout: OutputStream,
  text: string,
): Effect.Effect<void, { message: string; code: string | undefined }> =>
  Effect.callback((resume) => {
    stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      const message = `Cannot write the export: ${error?.message ?? ""}`
      resume(error ? Effect.fail({ message, code: error.code }) : Effect.void)
    })
  })
