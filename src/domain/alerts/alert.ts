import type { Brand, Result } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { AdvisoryKind, AlertState, DependencyScope } from "../packages/alert-filter.ts"
import type { Verdict } from "../packages/finding-filter.ts"
import { rankOf, type Severity } from "../packages/severity.ts"
import { type InvalidId, NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import { parseId } from "../shared/numbers.ts"

/** An older alert has a lower id. */
export type AlertId = Brand.Branded<bigint, "AlertId">

export type CloseReason = "VERSION_CHANGED" | "PACKAGE_REMOVED" | "ADVISORY_CHANGED" | "REPO_GONE"

/** What an alert's findings come to. A closed alert keeps its last summary. */
export interface AlertSummary {
  readonly packageName: string
  readonly advisoryId: string
  /** The records that cover its findings, the longest known first. They are what identifies it. */
  readonly recordKeys: readonly string[]
  /** Those of its findings, sorted. An empty text stands for none. */
  readonly versions: readonly string[]
  readonly kind: AdvisoryKind
  readonly severity: Severity
  readonly verdict: Verdict
  readonly scope: DependencyScope | null
  readonly fixedIn: string | null
}

/** One advisory in one package of one repo, however many manifests and versions show it. */
export interface Alert extends AlertSummary {
  readonly id: AlertId
  readonly repoId: RepoId
  readonly ecosystem: string
  /** The package's `packageKey`. */
  readonly nameKey: string
  readonly state: AlertState
  readonly openedAt: Instant
  readonly closedAt: Instant | null
  readonly closeReason: CloseReason | null
}

export type NewAlert = Omit<Alert, "id">

export type AlertEventKind =
  "OPENED" | "CLOSED" | "REOPENED" | "WORSENED" | "DISMISSED" | "RESTORED"

export interface AlertEvent {
  /** Events are committed in the order of their ids. */
  readonly id: bigint
  readonly alertId: AlertId
  readonly kind: AlertEventKind
  readonly occurredAt: Instant
  readonly commitSha: string | null
}

export type AlertOrder = "URGENCY" | "NEWEST" | "OLDEST"

/**
 * Higher for a more urgent alert. Each criterion outweighs all later ones. It is stored, so a release
 * that changes it must store it anew.
 */
export const urgencyOf = ({ kind, verdict, scope, severity }: AlertSummary): number =>
  1000 * Number(kind === "MALWARE") +
  100 * Number(verdict === "AFFECTED") +
  10 * Number(scope !== "DEVELOPMENT") +
  rankOf(severity)

export const parseAlertId = (raw: bigint): Result.Result<AlertId, InvalidId> =>
  parseId("alert", raw)

export const alertNotFound = (id: AlertId): NotFound =>
  new NotFound({ message: `Alert not found: ${id}` })
