import { type SQL, sql } from "drizzle-orm"
import { Array, Effect, Result, Schema } from "effect"
import { type Feed, GAP, Subscribers } from "../../../domain/shared/feed.ts"
import type { Database } from "./database.ts"
import type { Drizzle } from "./drizzle.ts"
import { schemaHash } from "./own-schema.ts"
import { runSharedQuery } from "./run.ts"
import { onlyRow, type Parameter } from "./sql.ts"
import { type Params, writeStatement } from "./statement.ts"

/** Carries small items to every process of the installation, by `NOTIFY` and `LISTEN`. */
export interface Channel<A> {
  /** Delivered when the transaction commits. An item's JSON must stay under 79 bytes. */
  readonly announce: (transaction: Drizzle, items: readonly A[]) => Promise<void>
  /** Starts to listen with its first subscriber, so a process that has none needs no listener. */
  readonly makeFeed: (database: Database["Service"], backlog?: number) => Feed<A>
}

/** A payload holds under 8,000 bytes. */
const ITEMS_PER_PAYLOAD = 100

/** Channels span the database, so an installation outside `public` has names of its own. */
const qualified = (name: string | Parameter<string>): SQL<string> =>
  sql`concat_ws('_', ${name}::text, ${schemaHash})`

const notify = writeStatement(
  (_, { name, payloads }: Params<{ name: string; payloads: readonly string[] }>) =>
    sql`select pg_notify(${qualified(name)}, payload) from unnest(${payloads}::text[]) as payload`,
)

export const channel = <A, Json>(name: string, item: Schema.Codec<A, Json>): Channel<A> => {
  const payload = Schema.fromJsonString(Schema.Array(item))
  const encode = Schema.encodeSync(payload)
  const decode = Schema.decodeUnknownResult(payload)

  return {
    announce: async (transaction, items) => {
      const payloads = Array.chunksOf(items, ITEMS_PER_PAYLOAD).map((chunk) => encode(chunk))
      await notify(transaction, { name, payloads })
    },

    makeFeed: (database, backlog) => {
      const subscribers = new Subscribers<A>(backlog)
      let listening: Promise<void> | undefined
      const listen = async (): Promise<void> => {
        try {
          const { channel } = onlyRow(
            await database.drizzle
              .select({ channel: sql<string>`channel` })
              .from(sql`${qualified(name)} as channel`),
          )
          await database.listen(channel, {
            // What cannot be read, such as another release's payload, is a gap too.
            onPayload: (text) => {
              for (const each of Result.getOrElse(decode(text), () => [GAP] as const)) {
                subscribers.publish(each)
              }
            },
            onGap: () => subscribers.publish(GAP),
          })
        } catch (thrown) {
          listening = undefined
          throw thrown
        }
      }
      return (select) =>
        Effect.andThen(
          runSharedQuery(() => (listening ??= listen())),
          subscribers.feed(select),
        )
    },
  }
}
