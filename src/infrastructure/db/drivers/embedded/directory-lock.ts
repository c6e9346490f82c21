import { mkdir, open } from "node:fs/promises"
import { join } from "node:path"
import { Effect, type Scope } from "effect"
import { tryLock } from "fs-native-extensions"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"

/**
 * Returns an attempt to become the only process that uses `directory`, until the scope closes. The
 * lock is the operating system's, so it ends with the process however that dies, and cannot go stale.
 */
export const openDirectoryLock = Effect.fnUntraced(function* (
  directory: string,
): Effect.fn.Return<Effect.Effect<boolean, StartupFailed>, StartupFailed, Scope.Scope> {
  const unusable = (thrown: unknown): StartupFailed =>
    new StartupFailed({ message: `Cannot use REPODEX_DATA_DIR: ${messageOf(thrown)}` })

  const file = yield* Effect.acquireRelease(
    Effect.tryPromise({
      try: async () => {
        await mkdir(directory, { recursive: true, mode: 0o700 })
        return open(join(directory, "lock"), "a+")
      },
      catch: unusable,
    }),
    (opened) => Effect.promise(() => opened.close()),
  )
  return Effect.try({ try: () => tryLock(file.fd), catch: unusable })
})
