import { type $Type, type NotNull, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import {
  boolean,
  check,
  index,
  integer,
  json,
  type PgIntegerBuilderInitial,
  pgTable,
  primaryKey,
  smallint,
  text,
  uniqueIndex,
  varchar,
} from "drizzle-orm/pg-core"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { DependencyGraph } from "../../../domain/dependencies/dependency.ts"
import type { ReportOutcome } from "../../../domain/dependencies/report-queue.ts"
import {
  type GraphId,
  type ManifestSource,
  SNAPSHOT_LIMITS,
} from "../../../domain/dependencies/snapshot.ts"
import type { VersionId } from "../../../domain/dependencies/stored-version.ts"
import { repos } from "../catalog/tables.ts"
import { bigintId, instant, sortKey, textList } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

export const snapshots = pgTable("dependency_snapshots", {
  repoId: bigintId<RepoId>("repo_id")
    .primaryKey()
    .references(() => repos.id, { onDelete: "cascade" }),
  commitSha: varchar("commit_sha", { length: SNAPSHOT_LIMITS.commitSha }),
  scannedAt: instant("scanned_at").notNull(),
  historySince: instant("history_since").notNull(),
  /** False while the repo is gone, and so is left out of the counters. A trigger keeps it. */
  isActive: boolean("is_active").notNull(),
})

/** A column for a table whose rows are deleted with their repo's snapshot. */
export const snapshotRepoId = (): NotNull<ReturnType<typeof bigintId<RepoId>>> =>
  bigintId<RepoId>("repo_id")
    .notNull()
    .references(() => snapshots.repoId, { onDelete: "cascade" })

export const versionId = (
  name = "version_id",
): NotNull<$Type<PgIntegerBuilderInitial<string>, VersionId>> =>
  integer(name).$type<VersionId>().notNull()

/** Each version that any repo has or has had, once. The alerts' lock keeps them distinct. */
export const versions = pgTable(
  "package_versions",
  {
    id: versionId("id").primaryKey().generatedByDefaultAsIdentity(),
    isCaseSensitive: boolean("is_case_sensitive").notNull(),
    isFromRegistry: boolean("is_from_registry").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    nameKey: sortKey("name_key").notNull(),
    /** The first spelling that was stored. */
    name: text("name").notNull(),
    version: sortKey("version"),
  },
  (row) => [
    check("package_versions_names_are_not_blank", areNotBlank(row.ecosystem, row.name)),
    index("package_versions_by_name").on(row.nameKey, versionStart(row.version)),
  ],
)

/** The longest name and version together would not fit an index entry. */
export function versionStart(version: SQLWrapper): SQL {
  return sql`"left"(coalesce(${version}, ''), 100)`
}

/**
 * What a manifest lists, in parallel arrays with one item for each dependency. An array that would hold
 * only nulls is empty. A graph is read by itself, so its dependencies and edges need no rows.
 */
export const graphs = pgTable(
  "dependency_graphs",
  {
    id: bigintId<GraphId>("id").primaryKey().generatedByDefaultAsIdentity(),
    repoId: snapshotRepoId(),
    /** A hash of the content, by which the same file is known again. */
    digest: text("digest").notNull(),
    versionIds: integer("version_ids").array().$type<readonly VersionId[]>().notNull(),
    /** Null where the name is spelt as its version's `nameKey`. */
    names: nullableTexts("names"),
    directness: boolean("directness").array().$type<readonly (boolean | null)[]>().notNull(),
    scopes: nullableTexts("scopes"),
    licenses: nullableTexts("licenses"),
    sourcePaths: nullableTexts("source_paths"),
    edges: json("edges").$type<DependencyGraph["edges"]>().notNull(),
  },
  (graph) => [index("dependency_graphs_by_repo").on(graph.repoId)],
)

function nullableTexts(name: string) {
  return text(name).array().$type<readonly (string | null)[]>().notNull()
}

export const manifests = pgTable(
  "manifests",
  {
    repoId: snapshotRepoId(),
    /** Counted from 1. */
    position: integer("position").notNull(),
    path: varchar("path", { length: SNAPSHOT_LIMITS.path }).notNull(),
    source: text("source").$type<ManifestSource>().notNull(),
    commitSha: varchar("commit_sha", { length: SNAPSHOT_LIMITS.commitSha }),
    readAt: instant("read_at").notNull(),
    graphId: bigintId<GraphId>("graph_id")
      .notNull()
      .references(() => graphs.id, { onDelete: "cascade" }),
    // These two are copied from the graph, so that a list of manifests need not unpack it.
    dependencyCount: integer("dependency_count").notNull(),
    ecosystems: textList("ecosystems"),
  },
  (manifest) => [
    primaryKey({ columns: [manifest.repoId, manifest.position] }),
    check("manifests_path_is_not_blank", areNotBlank(manifest.path)),
    index("manifests_by_graph").on(manifest.graphId),
  ],
)

/**
 * One row for each unbroken time in which a repo had a version, which tells both who uses it and who
 * ever did. This is the largest table by far, so it has no key to index or to check: a trigger
 * deletes its rows with their snapshot, and a count of 0 is stored as null, which takes no room.
 */
export const history = pgTable(
  "version_history",
  {
    repoId: bigintId<RepoId>("repo_id").notNull(),
    since: instant("since").notNull(),
    until: instant("until"),
    versionId: versionId(),
    directUses: integer("direct_uses"),
    indirectUses: integer("indirect_uses"),
    otherUses: integer("other_uses"),
  },
  (row) => [
    index("version_history_by_repo").on(row.repoId, row.until),
    index("version_history_by_version").on(row.versionId, row.until),
  ],
)

/**
 * How many active repos use each package. The SQL function `count_packages` keeps this table and the
 * next two. A save calls it, and so do the triggers for a repo that goes, comes back or is deleted.
 */
export const packages = pgTable(
  "package_tallies",
  {
    nameKey: sortKey("name_key").notNull(),
    ecosystem: sortKey("ecosystem").notNull(),
    name: text("name").notNull(),
    repoCount: integer("repo_count").notNull(),
    /**
     * Falls by one each time that the count doubles. It is indexed in place of the count, so that most
     * changes of a count write to no index.
     */
    rarity: smallint("rarity")
      .notNull()
      .generatedAlwaysAs(sql`-floor(ln(greatest(repo_count, 1)) / ln(2))`),
  },
  (row) => [
    primaryKey({ columns: [row.nameKey, row.ecosystem] }),
    index("package_tallies_by_rarity").on(row.rarity),
    index("package_tallies_by_text").using("gin", row.nameKey.op("gin_trgm_ops")),
  ],
)

/** How many rows `packages` has of each ecosystem. */
export const ecosystemCounts = pgTable("package_ecosystem_tallies", {
  ecosystem: sortKey("ecosystem").primaryKey(),
  packageCount: integer("package_count").notNull(),
})

export const versionCounts = pgTable(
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
