import { Layer } from "effect"
import { Database } from "./query/database.ts"
import { drizzleRepositories } from "./repositories.ts"

/**
 * A second set of the repositories, whose statements wait in the readers' queue. It has batches of
 * its own, so the look-up of a write never joins one that waits there.
 */
export const readerRepositories = Layer.provide(
  Layer.fresh(drizzleRepositories),
  Layer.effect(
    Database,
    Database.useSync((database) => ({ ...database, drizzle: database.drizzleForReaders })),
  ),
)
