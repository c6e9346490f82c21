import {
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  smallint,
  text,
} from "drizzle-orm/pg-core"
import type { AffectedRange } from "../../../domain/advisories/advisory-record.ts"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ManifestId } from "../../../domain/dependencies/snapshot.ts"
import type { Verdict } from "../../../domain/packages/finding-filter.ts"
import type { Severity } from "../../../domain/packages/severity.ts"
import { manifests } from "../dependencies/tables.ts"
import { bigintId, instant, sortKey } from "../query/columns.ts"

const textList = (name: string) => text(name).array().$type<readonly string[]>().notNull()

/** Every `key` is an id, case-folded. */
const describingColumns = () => ({
  key: sortKey("key").primaryKey(),
  id: text("id").notNull(),
  summary: text("summary"),
  severity: text("severity").$type<Severity>().notNull(),
  score: doublePrecision("score"),
  publishedAt: instant("published_at"),
})

/** A withdrawn record stays, so that an older copy of it cannot come back. */
export const records = pgTable("advisory_records", {
  ...describingColumns(),
  url: text("url"),
  aliases: textList("aliases"),
  modified: instant("modified_at").notNull(),
  isWithdrawn: boolean("is_withdrawn").notNull(),
  isMalware: boolean("is_malware").notNull(),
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

// The next three tables follow from the records and the snapshots, and are written with either.

export const advisories = pgTable("advisories", {
  ...describingColumns(),
  url: text("url").notNull(),
  ids: textList("ids"),
})

export const advisoryIds = pgTable(
  "advisory_ids",
  {
    key: sortKey("key").primaryKey(),
    advisoryKey: sortKey("advisory_key")
      .notNull()
      .references(() => advisories.key, { onDelete: "cascade" }),
  },
  (id) => [index("advisory_ids_by_advisory").on(id.advisoryKey)],
)

export const findings = pgTable(
  "findings",
  {
    manifestId: bigintId<ManifestId>("manifest_id")
      .notNull()
      .references(() => manifests.id, { onDelete: "cascade" }),
    /** That of the dependency in its manifest. */
    position: integer("position").notNull(),
    advisoryKey: sortKey("advisory_key")
      .notNull()
      .references(() => advisories.key, { onDelete: "cascade" }),
    verdict: text("verdict").$type<Verdict>().notNull(),
    fixedIn: text("fixed_in"),
    // Copied from the manifest and the advisory, so that a list is sorted and counted without them.
    repoId: bigintId<RepoId>("repo_id").notNull(),
    manifestPosition: integer("manifest_position").notNull(),
    severityRank: smallint("severity_rank").notNull(),
  },
  (finding) => [
    primaryKey({ columns: [finding.manifestId, finding.position, finding.advisoryKey] }),
    index("findings_by_repo").on(finding.repoId, finding.severityRank),
    index("findings_by_advisory").on(finding.advisoryKey, finding.repoId),
    index("findings_by_severity").on(
      finding.severityRank.desc().nullsFirst(),
      finding.advisoryKey,
      finding.repoId,
    ),
  ],
)

export const feedPositions = pgTable(
  "advisory_feed_positions",
  {
    feed: sortKey("feed").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    readThrough: instant("read_through").notNull(),
  },
  (position) => [primaryKey({ columns: [position.feed, position.ecosystem] })],
)
