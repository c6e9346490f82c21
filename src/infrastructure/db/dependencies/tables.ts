import { type SQL, sql, type SQLWrapper } from "drizzle-orm"
import {
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  varchar,
} from "drizzle-orm/pg-core"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ReportOutcome } from "../../../domain/dependencies/report-queue.ts"
import { type ManifestId, SNAPSHOT_LIMITS } from "../../../domain/dependencies/snapshot.ts"
import { repos } from "../catalog/tables.ts"
import { bigintId, instant, sortKey } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

export const snapshots = pgTable("dependency_snapshots", {
  repoId: bigintId<RepoId>("repo_id")
    .primaryKey()
    .references(() => repos.id, { onDelete: "cascade" }),
  commitSha: varchar("commit_sha", { length: SNAPSHOT_LIMITS.commitSha }),
  scannedAt: instant("scanned_at").notNull(),
})

export const manifests = pgTable(
  "manifests",
  {
    id: bigintId<ManifestId>("id").primaryKey().generatedByDefaultAsIdentity(),
    repoId: bigintId<RepoId>("repo_id")
      .notNull()
      .references(() => snapshots.repoId, { onDelete: "cascade" }),
    /** The positions of manifests and of dependencies count from 1. */
    position: integer("position").notNull(),
    path: varchar("path", { length: SNAPSHOT_LIMITS.path }).notNull(),
    dependencyCount: integer("dependency_count").notNull(),
    /** Those of its dependencies, so that telling which are in use reads none of them. */
    ecosystems: text("ecosystems").array().notNull().default([]),
  },
  (manifest) => [
    check("manifests_path_is_not_blank", areNotBlank(manifest.path)),
    unique("manifests_position_in_snapshot").on(manifest.repoId, manifest.position),
  ],
)

export const dependencies = pgTable(
  "dependencies",
  {
    manifestId: bigintId<ManifestId>("manifest_id")
      .notNull()
      .references(() => manifests.id, { onDelete: "cascade" }),
    position: integer("position").notNull(),
    ecosystem: varchar("ecosystem", { length: SNAPSHOT_LIMITS.ecosystem }).notNull(),
    name: varchar("name", { length: SNAPSHOT_LIMITS.name }).notNull(),
    version: varchar("version", { length: SNAPSHOT_LIMITS.version }),
    isDirect: boolean("is_direct"),
    nameKey: sortKey("name_key").notNull(),
  },
  (dependency) => [
    primaryKey({ columns: [dependency.manifestId, dependency.position] }),
    check("dependencies_names_are_not_blank", areNotBlank(dependency.ecosystem, dependency.name)),
    index("dependencies_by_name").on(dependency.nameKey),
  ],
)

/**
 * How many listed repos use each package. At each commit that changes a snapshot or whether its repo
 * is listed, triggers bring this table and the next three up to date. The application only reads them.
 */
export const packages = pgTable(
  "package_tallies",
  {
    nameKey: sortKey("name_key").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    name: text("name").notNull(),
    repoCount: integer("repo_count").notNull(),
  },
  (row) => [
    primaryKey({ columns: [row.nameKey, row.ecosystem] }),
    index("package_tallies_by_count").on(rarity(row.repoCount), row.nameKey, row.ecosystem),
    index("package_tallies_by_text").using("gin", row.nameKey.op("gin_trgm_ops")),
  ],
)

/** Sorts the most used first while it ascends, as the keys after it do. */
export function rarity(repoCount: SQLWrapper): SQL {
  return sql`(-${repoCount})`
}

/** How many rows `packages` has of each ecosystem. */
export const ecosystemTallies = pgTable("package_ecosystem_tallies", {
  ecosystem: sortKey("ecosystem").primaryKey(),
  packageCount: integer("package_count").notNull(),
})

export const packageVersions = pgTable(
  "package_version_tallies",
  {
    nameKey: sortKey("name_key").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    /** Empty for the dependencies that name none. */
    version: text("version").notNull(),
    repoCount: integer("repo_count").notNull(),
  },
  // The longest name and version together would not fit an index entry.
  (row) => [
    uniqueIndex("package_version_tallies_key").on(
      row.nameKey,
      row.ecosystem,
      sql`md5(${row.version})`,
    ),
  ],
)

/** What the tallies hold of each repo, in parallel arrays, so that a new snapshot changes only the difference. */
export const talliedDependencies = pgTable("tallied_dependencies", {
  repoId: bigintId<RepoId>("repo_id").primaryKey(),
  nameKeys: text("name_keys").array().notNull(),
  ecosystems: text("ecosystems").array().notNull(),
  versions: text("versions").array().notNull(),
})

/** The queue of repos that wait for GitHub's SBOM follows from this table and their `pushed_at`. */
export const reportAttempts = pgTable("dependency_report_attempts", {
  repoId: bigintId<RepoId>("repo_id")
    .primaryKey()
    .references(() => repos.id, { onDelete: "cascade" }),
  pushedAt: instant("pushed_at"),
  outcome: text("outcome").$type<ReportOutcome>().notNull(),
  retryAt: instant("retry_at"),
  /** The default is for the attempts of earlier releases, which so count as the oldest. */
  requestedAt: instant("requested_at")
    .notNull()
    .default(sql`'epoch'`),
})

export const openReports = pgTable("dependency_open_reports", {
  repoId: bigintId<RepoId>("repo_id")
    .primaryKey()
    .references(() => repos.id, { onDelete: "cascade" }),
  pushedAt: instant("pushed_at"),
  requestedAt: instant("requested_at").notNull(),
  url: text("url").notNull(),
  pollAt: instant("poll_at").notNull(),
})
