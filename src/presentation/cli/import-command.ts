import { Console, Effect, Result, Stream } from "effect"
import { importRepos } from "../../application/catalog/import-repos.ts"
import type { RepoFiles } from "../../domain/catalog/repo-files.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { CommandRun } from "./run-command.ts"

export interface ImportOptions {
  readonly files: readonly string[]
  readonly json: boolean
}

export const importCommand = ({
  files,
  json,
}: ImportOptions): CommandRun<RepoFiles | RepoRepository> =>
  Effect.gen(function* () {
    const counts = { read: 0, created: 0, updated: 0, unchanged: 0, rejected: 0 }
    let unreadableFiles = 0

    for (const file of files) {
      yield* importRepos(file).pipe(
        Stream.flattenIterable,
        Stream.runForEach(({ position, outcome }) => {
          counts.read++
          counts[Result.isSuccess(outcome) ? outcome.success : "rejected"]++
          return Result.isFailure(outcome)
            ? Console.error(`${file}, ${position}: ${outcome.failure.message}`)
            : Effect.void
        }),
        Effect.catchTag("UnreadableFile", ({ message }) => {
          unreadableFiles++
          return Console.error(`${file}: ${message}`)
        }),
      )
    }

    const summary = Object.entries(counts).map(([name, count]) => `${count} ${name}`)
    yield* Console.log(json ? JSON.stringify(counts) : summary.join(", "))
    return counts.rejected + unreadableFiles === 0 ? "done" : "failed"
  })
