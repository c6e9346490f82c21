import { getTableColumns } from "drizzle-orm"
import { type Alert, type AlertId, type NewAlert, urgencyOf } from "../../../domain/alerts/alert.ts"
import type { FindingDraft } from "../../../domain/alerts/finding.ts"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { rankOf } from "../../../domain/packages/severity.ts"
import { alerts, type findings } from "./tables.ts"

const { urgency, ...ownAlertColumns } = getTableColumns(alerts)

export const alertColumns = ownAlertColumns satisfies Record<keyof Alert, unknown>

export const toAlertRow = <A extends NewAlert>(alert: A): A & { readonly urgency: number } => ({
  ...alert,
  urgency: urgencyOf(alert),
})

export const toFindingRow = (
  { id, repoId }: { readonly id: AlertId; readonly repoId: RepoId },
  { use, match }: FindingDraft,
): typeof findings.$inferSelect => ({
  repoId,
  alertId: id,
  manifestPosition: use.manifestPosition,
  position: use.position,
  versionId: use.versionId,
  severityRank: rankOf(match.severity),
  isDirect: use.isDirect,
  groupKey: match.groupKey,
  recordKeys: match.recordKeys,
  verdict: match.verdict,
  fixedIn: match.fixedIn,
  name: use.name,
  scope: use.scope,
  license: use.license,
  sourcePath: use.sourcePath,
})
