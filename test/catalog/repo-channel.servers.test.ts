import { Effect, identity, Schema, Stream } from "effect"
import { expect, it } from "vitest"
import { aRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { runSql } from "../support/postgres-server.ts"
import { noticesOf } from "../../src/domain/catalog/repo-change.ts"
import { GAP } from "../../src/domain/shared/feed.ts"
import { channel } from "../../src/infrastructure/db/query/channel.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { repoChannel } from "../../src/infrastructure/db/catalog/channel.ts"

const Kind = Schema.Literals(["SAVED", "DELETED"])

/** The channel as release 0.1 reads and writes it. */
const releasedChannel = channel(
  "repodex_repos",
  Schema.Struct({ kind: Kind, publicKind: Schema.NullOr(Kind), id: Schema.BigIntFromString }),
)

const saved = (id) => ({ kind: "SAVED", publicKind: "SAVED", id })

const privateRepos = (count) =>
  Array.from({ length: count }, (_, index) => ({ after: aRepo(index + 1, { isPrivate: true }) }))

it("loses no change between this release and 0.1 on one database", async () => {
  const { DATABASE_URL: url } = await newPostgres()
  await Effect.gen(function* () {
    const database = yield* Database
    const feeds = [
      yield* releasedChannel.makeFeed(database)(identity),
      yield* repoChannel.makeFeed(database)(identity),
    ]
    yield* Effect.promise(async () => {
      await repoChannel.announce(database.drizzle, [saved(1n)])
      await repoChannel.announce(database.drizzle, noticesOf(privateRepos(101)))
      await releasedChannel.announce(database.drizzle, [saved(2n)])
      await runSql(url, "notify repodex_repos, ''")
    })

    expect(yield* Effect.forEach(feeds, (feed) => Stream.runCollect(Stream.take(feed, 4)))).toEqual(
      [
        [saved(1n), GAP, saved(2n), GAP],
        [saved(1n), { kind: "RESET", publicKind: null, id: null }, saved(2n), GAP],
      ],
    )
  }).pipe(Effect.scoped, Effect.provide(databaseAt({ url })), Effect.runPromise)
})
