import { Effect, identity, Schema, Stream } from "effect"
import { expect, it } from "vitest"
import { channel } from "../../src/infrastructure/db/query/channel.ts"
import { unmigratedPostgres } from "../support/databases.ts"
import { open } from "./open.ts"

it("installations in one database hear only their own changes", async () => {
  const { DATABASE_URL } = await unmigratedPostgres()
  const schemas = ["public", "first", "second"]
  const databases = await Promise.all(
    schemas.map((schema) => open({ DATABASE_URL: `${DATABASE_URL}?schema=${schema}` })),
  )
  const news = channel("news", Schema.String)

  const heard = await Effect.gen(function* () {
    const feeds = yield* Effect.forEach(databases, (database) => news.makeFeed(database)(identity))
    for (const [index, { drizzle }] of [...databases.entries(), ...databases.entries()]) {
      yield* Effect.promise(() => news.announce(drizzle, [schemas[index]]))
    }
    return yield* Effect.forEach(feeds, (feed) => Stream.runCollect(Stream.take(feed, 2)))
  }).pipe(Effect.scoped, Effect.runPromise)

  expect(heard).toEqual(schemas.map((schema) => [schema, schema]))
})
