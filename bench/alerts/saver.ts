// The benchmark copies this file into the released tree too, so that both sides run the same code
// against their own sources and libraries. It may use only what both trees have.
import { Effect, Layer, ManagedRuntime, References } from "effect"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import type { SnapshotInput } from "../../src/domain/dependencies/snapshot-draft.ts"
import { CurrentCaller, WRITER } from "../../src/domain/shared/access.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { serverTimeouts } from "../../src/infrastructure/db/drivers/settings.ts"
import { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"

type Services = Layer.Success<typeof drizzleRepositories>

export interface Saver {
  readonly run: <A, E>(effect: Effect.Effect<A, E, Services>) => Promise<A>
  readonly save: (input: SnapshotInput) => Promise<unknown>
  readonly close: () => Promise<void>
}

/** Opens and migrates the database, with a server's time limits. */
export const openSaver = async (url: string): Promise<Saver> => {
  const timeouts = await Effect.runPromise(serverTimeouts)
  const runtime = ManagedRuntime.make(
    Layer.mergeAll(
      Layer.provide(drizzleRepositories, databaseAt({ url, timeouts })),
      Layer.succeed(CurrentCaller, WRITER),
      Layer.succeed(References.TracerEnabled, false),
    ),
  )
  await runtime.context()
  return {
    run: (effect) => runtime.runPromise(effect),
    save: (input) => runtime.runPromise(saveSnapshot(input)),
    close: () => runtime.dispose(),
  }
}
