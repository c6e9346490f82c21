import { Console, Effect, Stream } from "effect"
import { importRepos } from "../../application/catalog/import-repos.ts"
import type { RevisePorts } from "../../application/catalog/revise-repos.ts"
import type { RepoFiles } from "../../domain/catalog/repo-files.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import { ImportReport } from "./import-report.ts"
import type { CommandRun } from "./run-command.ts"
import { statusOutput } from "./status-output.ts"

export interface ImportOptions {
  readonly files: readonly string[]
  readonly json: boolean
  readonly assumePublic: boolean
}

export const importCommand = ({
  files,
  json,
  assumePublic,
}: ImportOptions): CommandRun<RepoFiles | RevisePorts> =>
  Effect.gen(function* () {
    const report = new ImportReport()
    const status = statusOutput((yield* StandardStreams).stderr)
    let unreadableFiles = 0

    const importFile = (path: string) => {
      const file = path === "-" ? "standard input" : path
      return importRepos(path, { assumesPublic: assumePublic }).pipe(
        Stream.runForEach((batch) =>
          Effect.andThen(
            status.print(report.add(file, batch)),
            status.showProgress(`${report.summary()}: ${file}`),
          ),
        ),
        Effect.catchTag("UnreadableFile", ({ message }) => {
          unreadableFiles++
          return status.print([`${file}: ${message}`])
        }),
      )
    }

    yield* Effect.forEach(files, importFile, { discard: true }).pipe(
      Effect.ensuring(
        Effect.suspend(() => status.print([...report.repeats(), ...report.caveats()])),
      ),
    )
    yield* Console.log(json ? JSON.stringify(report.counts) : report.summary())
    return report.counts.rejected + unreadableFiles === 0 ? "done" : "failed"
  })
