import {
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core"
import type { AffectedRange } from "../../../domain/advisories/advisory-record.ts"
import type { AdvisoryKind } from "../../../domain/packages/alert-filter.ts"
import type { Verdict } from "../../../domain/packages/finding-filter.ts"
import type { Severity } from "../../../domain/packages/severity.ts"
import { versionId, versions } from "../dependencies/tables.ts"
import { instant, sortKey, textList } from "../query/columns.ts"

// Every key of a record or of a group is an id, case-folded.

/** A withdrawn record stays, so that an older copy of it cannot come back. */
export const records = pgTable("advisory_records", {
  key: sortKey("key").primaryKey(),
  id: text("id").notNull(),
  summary: text("summary"),
  severity: text("severity").$type<Severity>().notNull(),
  score: doublePrecision("score"),
  publishedAt: instant("published_at"),
  url: text("url"),
  aliases: textList("aliases"),
  modified: instant("modified_at").notNull(),
  isWithdrawn: boolean("is_withdrawn").notNull(),
  isMalware: boolean("is_malware").notNull(),
  isInformational: boolean("is_informational").notNull(),
  ecosystems: textList("ecosystems"),
  isIncomplete: boolean("is_incomplete").notNull(),
})

export const affectedPackages = pgTable(
  "advisory_packages",
  {
    recordKey: sortKey("record_key")
      .notNull()
      .references(() => records.key, { onDelete: "cascade" }),
    position: integer("position").notNull(),
    ecosystem: text("ecosystem").notNull(),
    name: text("name").notNull(),
    nameKey: sortKey("name_key").notNull(),
    versions: textList("versions"),
    ranges: jsonb("ranges").$type<readonly AffectedRange[]>().notNull(),
  },
  (affected) => [
    primaryKey({ columns: [affected.recordKey, affected.position] }),
    index("advisory_packages_by_name").on(affected.ecosystem, affected.nameKey),
  ],
)

/** Every id and alias of the records that are not withdrawn, with its group. */
export const advisoryIds = pgTable(
  "advisory_ids",
  { key: sortKey("key").primaryKey(), groupKey: sortKey("advisory_key").notNull() },
  (id) => [index("advisory_ids_by_advisory").on(id.groupKey)],
)

export const matches = pgTable(
  "advisory_matches",
  {
    versionId: versionId().references(() => versions.id, { onDelete: "cascade" }),
    groupKey: sortKey("group_key").notNull(),
    recordKeys: textList("record_keys"),
    advisoryId: text("advisory_id").notNull(),
    kind: text("kind").$type<AdvisoryKind>().notNull(),
    severity: text("severity").$type<Severity>().notNull(),
    verdict: text("verdict").$type<Verdict>().notNull(),
    fixedIn: text("fixed_in"),
  },
  (match) => [
    primaryKey({ columns: [match.versionId, match.groupKey] }),
    index("advisory_matches_by_group").on(match.groupKey),
  ],
)

/** A migration that changes how versions are matched puts them here. */
export const matchQueue = pgTable("advisory_match_queue", {
  versionId: versionId()
    .primaryKey()
    .references(() => versions.id, { onDelete: "cascade" }),
})

/** The ecosystems whose whole archive has been synced or imported. */
export const wholeEcosystems = pgTable("advisory_whole_ecosystems", {
  ecosystem: sortKey("ecosystem").primaryKey(),
})

export const feedPositions = pgTable(
  "advisory_feed_positions",
  {
    feed: sortKey("feed").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    readThrough: instant("read_through").notNull(),
  },
  (position) => [primaryKey({ columns: [position.feed, position.ecosystem] })],
)
