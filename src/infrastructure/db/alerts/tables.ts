import {
  bigint,
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  smallint,
  text,
  unique,
} from "drizzle-orm/pg-core"
import type { AlertEventKind, AlertId, CloseReason } from "../../../domain/alerts/alert.ts"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type {
  AdvisoryKind,
  AlertState,
  DependencyScope,
} from "../../../domain/packages/alert-filter.ts"
import type { Verdict } from "../../../domain/packages/finding-filter.ts"
import type { Severity } from "../../../domain/packages/severity.ts"
import { snapshotRepoId, versionId } from "../dependencies/tables.ts"
import { bigintId, instant, sortKey, textList } from "../query/columns.ts"

export const alerts = pgTable(
  "alerts",
  {
    id: bigintId<AlertId>("id").primaryKey().generatedByDefaultAsIdentity(),
    repoId: snapshotRepoId(),
    openedAt: instant("opened_at").notNull(),
    closedAt: instant("closed_at"),
    /** Its `urgencyOf`. */
    urgency: smallint("urgency").notNull(),
    state: text("state").$type<AlertState>().notNull(),
    closeReason: text("close_reason").$type<CloseReason>(),
    ecosystem: sortKey("ecosystem").notNull(),
    nameKey: sortKey("name_key").notNull(),
    packageName: text("package_name").notNull(),
    advisoryId: text("advisory_id").notNull(),
    recordKeys: textList("record_keys"),
    versions: textList("versions"),
    kind: text("kind").$type<AdvisoryKind>().notNull(),
    severity: text("severity").$type<Severity>().notNull(),
    verdict: text("verdict").$type<Verdict>().notNull(),
    scope: text("scope").$type<DependencyScope>(),
    fixedIn: text("fixed_in"),
  },
  (alert) => [
    index("alerts_by_repo").on(alert.repoId, alert.state),
    index("alerts_by_urgency").on(alert.state, alert.urgency.desc().nullsFirst(), alert.id),
    index("alerts_by_package").on(alert.nameKey),
    index("alerts_by_record").using("gin", alert.recordKeys),
  ],
)

export const events = pgTable(
  "alert_events",
  {
    id: bigint("id", { mode: "bigint" }).primaryKey().generatedByDefaultAsIdentity(),
    alertId: bigintId<AlertId>("alert_id")
      .notNull()
      .references(() => alerts.id, { onDelete: "cascade" }),
    occurredAt: instant("occurred_at").notNull(),
    kind: text("kind").$type<AlertEventKind>().notNull(),
    commitSha: text("commit_sha"),
  },
  (event) => [index("alert_events_by_alert").on(event.alertId)],
)

/** Each copies what its graph and its match say, so that a list is filtered and sorted without them. */
export const findings = pgTable(
  "findings",
  {
    repoId: snapshotRepoId(),
    alertId: bigintId<AlertId>("alert_id").notNull(),
    manifestPosition: integer("manifest_position").notNull(),
    /** That of the dependency in its manifest. */
    position: integer("position").notNull(),
    versionId: versionId(),
    severityRank: smallint("severity_rank").notNull(),
    isDirect: boolean("is_direct"),
    groupKey: sortKey("group_key").notNull(),
    recordKeys: textList("record_keys"),
    verdict: text("verdict").$type<Verdict>().notNull(),
    fixedIn: text("fixed_in"),
    name: text("name").notNull(),
    scope: text("scope").$type<DependencyScope>(),
    license: text("license"),
    sourcePath: text("source_path"),
  },
  (finding) => [
    primaryKey({
      name: "findings_pk",
      columns: [finding.repoId, finding.manifestPosition, finding.position, finding.groupKey],
    }),
    index("findings_by_repo").on(finding.repoId, finding.severityRank),
    index("findings_by_severity").on(finding.severityRank, finding.repoId),
    index("findings_by_group").on(finding.groupKey, finding.repoId, finding.severityRank),
    index("findings_by_record").using("gin", finding.recordKeys),
    index("findings_by_version").on(finding.versionId),
  ],
)

/** The packages of repos whose alerts have yet to follow a change. */
export const queue = pgTable(
  "alert_queue",
  {
    repoId: bigintId<RepoId>("repo_id").notNull(),
    /** Null for all of the repo's packages. */
    nameKey: sortKey("name_key"),
    work: integer("work").notNull(),
  },
  (row) => [unique("alert_queue_once").on(row.repoId, row.nameKey).nullsNotDistinct()],
)
