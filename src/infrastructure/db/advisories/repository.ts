import { eq, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { AdvisoryRepository } from "../../../domain/advisories/advisory-repository.ts"
import { type Advisory, advisoryNotFound } from "../../../domain/advisories/advisory.ts"
import { FeedPositions } from "../../../domain/advisories/feed-positions.ts"
import { OSV_ECOSYSTEMS } from "../../../domain/packages/covered-ecosystems.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, firstOrFail, saving } from "../query/failures.ts"
import { Computed } from "../query/fields.ts"
import { statement } from "../query/statement.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { advisoriesByIds, countReposByAdvisory, listAdvisories } from "./advisory-lists.ts"
import { BY_REPO, BY_TEAM, findingPages, listFindings } from "./finding-lists.ts"
import {
  advisories,
  advisoryIds,
  affectedPackages,
  feedPositions,
  findings,
  records,
} from "./tables.ts"
import { loadStamps, storeRecords } from "./writes.ts"

export const drizzleAdvisoryRepository: Layer.Layer<AdvisoryRepository, never, Database> =
  Layer.effect(
    AdvisoryRepository,
    Database.useSync(({ drizzle }) => {
      const loadById = batched<string, Advisory>((keys) => advisoriesByIds(drizzle, { keys }))
      const loadRepoCount = batched<string, number>((keys) => countReposByAdvisory(drizzle, keys))
      const loadEcosystems = batched<"all", string>(async () =>
        (await advisedEcosystems(drizzle)).map(({ ecosystem }) => ({
          key: "all",
          item: ecosystem,
        })),
      )
      const upkeep = makeUpkeep(drizzle, records, [
        affectedPackages,
        advisories,
        advisoryIds,
        findings,
      ])

      return AdvisoryRepository.of({
        findById: (id) => firstOrFail(loadById(foldCase(id)), () => advisoryNotFound(id)),

        list: (filter, range) => listAdvisories(drizzle, filter, range),

        countRepos: ({ id }) => Effect.map(loadRepoCount(foldCase(id)), ([count = 0]) => count),

        listFindings: (filter, range, repoFields) =>
          listFindings(drizzle, filter, range, repoFields),

        findingsOfRepo: findingPages(drizzle, BY_REPO),

        findingsOfTeam: findingPages(drizzle, BY_TEAM),

        advisedEcosystems: Effect.map(loadEcosystems("all"), (found) => new Set(found)),

        stampsOf: (ids) => fetching(() => loadStamps(drizzle, ids)),

        store: (given) =>
          saving(async () => {
            const outcomes = await storeRecords(drizzle, given)
            upkeep.noteWritten(outcomes.filter((outcome) => outcome !== "unchanged").length)
            return outcomes
          }),

        optimize: upkeep.optimize,
      })
    }),
  )

/** One step into the index for each ecosystem, however many records it has. */
const advisedEcosystems = statement({ ecosystem: new Computed(sql`covered`, String) }, (select) =>
  select
    .from(sql`unnest(${sql.param([...OSV_ECOSYSTEMS.keys()])}::text[]) as covered`)
    .where(
      sql`(select min(${affectedPackages.nameKey}) from ${affectedPackages} where ${affectedPackages.ecosystem} = covered) is not null`,
    ),
)

export const drizzleFeedPositions: Layer.Layer<FeedPositions, never, Database> = Layer.effect(
  FeedPositions,
  Database.useSync(({ drizzle }) =>
    FeedPositions.of({
      of: (feed) =>
        fetching(async () => {
          const rows = await drizzle
            .select()
            .from(feedPositions)
            .where(eq(feedPositions.feed, feed))
          return new Map(rows.map(({ ecosystem, readThrough }) => [ecosystem, readThrough]))
        }),

      save: (feed, ecosystem, readThrough) =>
        saving(async () => {
          await drizzle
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
