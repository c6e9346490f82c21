import { readFile } from "node:fs/promises"
import { text } from "node:stream/consumers"
import { Effect, Layer, Predicate, Stream } from "effect"
import { RepoFiles, UnreadableFile } from "../../domain/catalog/repo-files.ts"
import { messageOf } from "../../support/startup-failed.ts"
import { readRestRepo } from "../github/rest-repo.ts"

export const localRepoFiles: Layer.Layer<RepoFiles> = Layer.succeed(RepoFiles, {
  read: (path) =>
    Stream.fromIterableEffect(
      Effect.tryPromise({
        try: async () => {
          const content = await (path === "-" ? text(process.stdin) : readFile(path, "utf8"))
          return recordsIn(JSON.parse(content)).map((record, index) => ({
            position: `record ${index + 1}`,
            input: readRestRepo(record),
          }))
        },
        catch: (thrown) => new UnreadableFile({ message: messageOf(thrown) }),
      }),
    ),
})

/** An array, a search reply or one repo. */
const recordsIn = (json: unknown): readonly unknown[] => {
  const records = Predicate.hasProperty(json, "items") ? json.items : json
  return Array.isArray(records) ? records : [records]
}
