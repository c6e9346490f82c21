import { sql } from "drizzle-orm"
import { Effect, Function, Layer, ManagedRuntime } from "effect"
import { beforeAll, describe, it } from "vitest"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"
import { DRIVERS, HAS_SERVERS } from "./databases.ts"
import { asWriter, inMemoryRepositories } from "./use-cases.ts"

/** Declares a test that starts with an empty store. */
export type StoreTest = (title: string, body: () => Generator) => void

type Suite = (test: StoreTest) => void

/** Runs a suite on the fake and on PGlite in `npm test`, and on PostgreSQL in `test:servers`. */
export const onEveryStore = (suite: Suite) => {
  if (!HAS_SERVERS) inMemory(suite)
  onEveryDriver(suite)
}

const inMemory = (suite: Suite) =>
  describe("in memory", () => {
    suite((title, body) =>
      it(title, () =>
        Effect.runPromise(Effect.provide(Effect.scoped(Effect.gen(body)), inMemoryRepositories)),
      ),
    )
  })

export const onEveryDriver = (suite: Suite) =>
  describe.each(DRIVERS)("on $driver", ({ newDatabase }) => {
    let runtime
    beforeAll(async () => {
      runtime = await storeOf(newDatabase)
      await runtime.runPromise(Effect.andThen(emptyAllTables, forgetEarlierFiles))
    })

    suite((title, body) =>
      it(title, () =>
        runtime.runPromise(Effect.andThen(emptyAllTables, Effect.scoped(Effect.gen(body)))),
      ),
    )
  })

/** Opening PGlite costs more than most suites, so the files of a worker share one store of each kind. */
const storeOf = Function.memoize(async (newDatabase) => {
  const { DATABASE_URL: url, REPODEX_DATA_DIR: directory } = await newDatabase()
  const database = databaseAt(url ? { url } : { directory, role: "host" })
  return ManagedRuntime.make(Layer.provideMerge(drizzleRepositories, [database, asWriter]))
})

/** Runs a page's count, so that the whole page can be compared. */
export const contentsOf = (page) =>
  Effect.flatMap(page, ({ items, totalCount }) =>
    Effect.all({ items: Effect.succeed(items), totalCount }),
  )

/** `truncate` would make every table's and index's files anew. A replica's session runs no trigger. */
const emptyAllTables = Database.use(({ drizzle }) =>
  Effect.promise(() =>
    drizzle.execute(sql`do $$ begin
      set local session_replication_role = replica;
      execute (select string_agg(format('delete from %I', tablename), '; ')
        from pg_tables where schemaname = 'public');
    end $$`),
  ),
)

/** Ids start at 1 again and deleted rows go, so that no suite depends on which one ran before it. */
const forgetEarlierFiles = Database.use(({ drizzle }) =>
  Effect.promise(async () => {
    await drizzle.execute(sql`select setval(seqrelid, seqstart, false) from pg_sequence`)
    await drizzle.execute(sql`vacuum`)
  }),
)
