import { mkdtemp, open, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Effect, type Scope } from "effect"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../support/startup-failed.ts"

/** Writes the bytes to a file that is removed when the scope ends, and returns its path. */
export const saveTemporarily = Effect.fnUntraced(function* (
  bytes: AsyncIterable<Buffer>,
): Effect.fn.Return<string, UnreadableFile, Scope.Scope> {
  const folder = yield* Effect.acquireRelease(
    attempt(() => mkdtemp(join(tmpdir(), "repodex-"))),
    (made) => Effect.ignore(attempt(() => rm(made, { recursive: true, force: true }))),
  )
  const path = join(folder, "download")
  // Opened apart from the writing, so that no file can appear while its folder is being removed.
  const file = yield* Effect.acquireRelease(
    attempt(() => open(path, "w")),
    (opened) => Effect.ignore(attempt(() => opened.close())),
  )
  const chunks = bytes[Symbol.asyncIterator]()
  for (;;) {
    const next = yield* attempt(() => chunks.next())
    if (next.done) return path
    yield* attempt(() => writeFile(file, next.value))
  }
})

const attempt = <A>(work: () => Promise<A>): Effect.Effect<A, UnreadableFile> =>
  Effect.tryPromise({
    try: work,
    catch: (thrown) => new UnreadableFile({ message: messageOf(thrown) }),
  })
