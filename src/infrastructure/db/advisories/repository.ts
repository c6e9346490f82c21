import { eq, isNotNull, min, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { RecordGroup } from "../../../domain/advisories/advisory-grouping.ts"
import { AdvisoryRepository } from "../../../domain/advisories/advisory-repository.ts"
import { advisoryNotFound } from "../../../domain/advisories/advisory.ts"
import type { KnownEcosystems } from "../../../domain/advisories/coverage.ts"
import { FeedPositions } from "../../../domain/advisories/feed-positions.ts"
import { OSV_ECOSYSTEMS } from "../../../domain/packages/covered-ecosystems.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { onlyRow, subquery } from "../query/sql.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { loadGroups } from "./groups.ts"
import {
  advisoryIds,
  affectedPackages,
  feedPositions,
  matches,
  records,
  wholeEcosystems,
} from "./tables.ts"
import { loadStamps, storeRecords } from "./writes.ts"

export const drizzleAdvisoryRepository: Layer.Layer<AdvisoryRepository, never, Database> =
  Layer.effect(
    AdvisoryRepository,
    Database.useSync(({ drizzle }) => {
      const groupOf = batched<string, RecordGroup>(async (keys) =>
        [...(await loadGroups(drizzle, keys))].map(([key, item]) => ({ key, item })),
      )
      const knownEcosystems = batched<"all", KnownEcosystems>(async () => [
        { key: "all", item: await loadKnownEcosystems(drizzle) },
      ])
      const upkeep = makeUpkeep(drizzle, records, [affectedPackages, advisoryIds, matches])

      return AdvisoryRepository.of({
        findGroup: (id) => firstOrFail(groupOf(foldCase(id)), () => advisoryNotFound(id)),

        knownEcosystems: Effect.map(knownEcosystems("all"), onlyRow),

        stampsOf: (ids) => runQuery(drizzle, (db) => loadStamps(db, ids)),

        store: (given) =>
          runWrite(drizzle, async (db) => {
            const change = await storeRecords(db, given)
            upkeep.noteWritten(change.outcomes.filter((outcome) => outcome !== "unchanged").length)
            return change
          }),

        markWhole: (ecosystems) =>
          runWrite(drizzle, async (db) => {
            const rows = ecosystems.map((ecosystem) => ({ ecosystem }))
            await db.insert(wholeEcosystems).values(rows).onConflictDoNothing()
          }),

        optimize: upkeep.optimize,
      })
    }),
  )

export const loadKnownEcosystems = async (db: Drizzle): Promise<KnownEcosystems> => {
  const name = sql<string>`covered.name`
  // The lowest name is one step into the index, however many records the ecosystem has.
  const anyPackage = subquery
    .select({ nameKey: min(affectedPackages.nameKey) })
    .from(affectedPackages)
    .where(eq(affectedPackages.ecosystem, name))
  const advised = await db
    .select({ name, whole: wholeEcosystems.ecosystem })
    .from(sql`unnest(${sql.param([...OSV_ECOSYSTEMS.keys()])}::text[]) as covered (name)`)
    .leftJoin(wholeEcosystems, eq(wholeEcosystems.ecosystem, name))
    .where(isNotNull(anyPackage))
  return {
    advised: new Set(advised.map((row) => row.name)),
    whole: new Set(advised.flatMap(({ whole }) => whole ?? [])),
  }
}

export const drizzleFeedPositions: Layer.Layer<FeedPositions, never, Database> = Layer.effect(
  FeedPositions,
  Database.useSync(({ drizzle }) =>
    FeedPositions.of({
      of: (feed) =>
        runQuery(drizzle, async (db) => {
          const rows = await db.select().from(feedPositions).where(eq(feedPositions.feed, feed))
          return new Map(rows.map(({ ecosystem, readThrough }) => [ecosystem, readThrough]))
        }),

      save: (feed, ecosystem, readThrough) =>
        runWrite(drizzle, async (db) => {
          await db
            .insert(feedPositions)
            .values({ feed, ecosystem, readThrough })
            .onConflictDoUpdate({
              target: [feedPositions.feed, feedPositions.ecosystem],
              set: { readThrough },
            })
        }),
    }),
  ),
)
