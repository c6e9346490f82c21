import { Console, Effect, Stream } from "effect"
import { AdvisoryCounter } from "../../application/advisories/advisory-counter.ts"
import { importAdvisories } from "../../application/advisories/import-advisories.ts"
import type { StoreRecordsPorts } from "../../application/advisories/store-records.ts"
import type { AdvisoryFiles } from "../../domain/advisories/advisory-files.ts"
import { Progress } from "../../domain/shared/sync-report.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import { summaryOf } from "./counts.ts"
import { RepeatedMessages } from "./repeated-messages.ts"
import type { CommandRun } from "./run-command.ts"
import { makeSyncOutput } from "./sync-output.ts"

export interface ImportAdvisoriesOptions {
  readonly paths: readonly string[]
  readonly json: boolean
}

export const importAdvisoriesCommand = ({
  paths,
  json,
}: ImportAdvisoriesOptions): CommandRun<AdvisoryFiles | StoreRecordsPorts> =>
  Effect.gen(function* () {
    const counter = new AdvisoryCounter()
    const messages = new RepeatedMessages()
    const { stderr } = yield* StandardStreams
    const output = makeSyncOutput(stderr, true)

    yield* importAdvisories(paths).pipe(
      Stream.runForEach((batch) => {
        counter.add(batch)
        const shown = batch.remarks.filter(({ message }) => messages.admit(message))
        const lines = shown.map(({ place, message }) => `${place}: ${message}`)
        return Effect.andThen(
          lines.length > 0 ? output.print(lines) : Effect.void,
          output.showProgress(summaryOf(counter.counts)),
        )
      }),
      Effect.provideService(Progress, output.showProgress),
      Effect.ensuring(
        Effect.suspend(() => output.print([...messages.repeats(), ...counter.describeUncovered()])),
      ),
    )
    yield* Console.log(json ? JSON.stringify(counter.counts) : summaryOf(counter.counts))
    return counter.counts.rejected + counter.unreadableFiles === 0 ? "done" : "failed"
  })
