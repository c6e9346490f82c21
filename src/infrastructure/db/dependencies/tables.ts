import {
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  unique,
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

/** The queue of repos that wait for GitHub's SBOM follows from this table and their `pushed_at`. */
export const reportAttempts = pgTable("dependency_report_attempts", {
  repoId: bigintId<RepoId>("repo_id")
    .primaryKey()
    .references(() => repos.id, { onDelete: "cascade" }),
  pushedAt: instant("pushed_at"),
  outcome: text("outcome").$type<ReportOutcome>().notNull(),
  retryAt: instant("retry_at"),
})
