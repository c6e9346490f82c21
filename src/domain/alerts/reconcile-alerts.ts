import { Array, Order } from "effect"
import type { Match } from "../advisories/matching.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { VersionId } from "../dependencies/stored-version.ts"
import { distinct, groupBy } from "../shared/collections.ts"
import type { Instant } from "../shared/instant.ts"
import { foldCase } from "../shared/text.ts"
import { isSameSummary, isWorse, summarize } from "./alert-summary.ts"
import type { Alert, AlertEventKind, CloseReason, NewAlert } from "./alert.ts"
import type { FindingDraft, PackageUse } from "./finding.ts"

/** What was and what is, for some or all packages of some repos. */
export interface AlertFacts {
  readonly repos: readonly RepoFacts[]
  readonly matches: ReadonlyMap<VersionId, readonly Match[]>
  /** For each of the alerts' `identifyingKeys` that is in a group now, that group's key. */
  readonly groupKeys: ReadonlyMap<string, string>
}

export interface RepoFacts {
  readonly repoId: RepoId
  readonly isGone: boolean
  /** As they are stored, the closed ones included. */
  readonly alerts: readonly Alert[]
  /** At least every use of a version that has a match, and of a package whose alert is not closed. */
  readonly uses: readonly PackageUse[]
}

/** One alert as it should be. */
export interface AlertOutcome {
  readonly alert: Alert | NewAlert
  readonly isChanged: boolean
  readonly event: AlertEventKind | undefined
  readonly findings: readonly FindingDraft[]
}

/**
 * Works out the findings, and gives them to the alerts that had the same flaw before. It looks only at
 * the facts and not at what changed them, so facts that were reconciled already change nothing.
 */
export const reconcileAlerts = (facts: AlertFacts, now: Instant): AlertOutcome[] =>
  facts.repos.flatMap((repo) => {
    const alerts = groupBy(repo.alerts, packageOf)
    const uses = groupBy(repo.uses, packageOf)
    return distinct([...uses.keys(), ...alerts.keys()]).flatMap((key) =>
      reconcilePackage(
        { ...repo, alerts: alerts.get(key) ?? [], uses: uses.get(key) ?? [] },
        facts,
        now,
      ),
    )
  })

/** The ids by which an alert can find its flaw again, case-folded. */
export const identifyingKeys = ({ recordKeys, advisoryId }: Alert): string[] => [
  ...recordKeys,
  foldCase(advisoryId),
]

const packageOf = ({ ecosystem, nameKey }: Alert | PackageUse): string => `${ecosystem}\0${nameKey}`

type Findings = Array.NonEmptyReadonlyArray<FindingDraft>

const reconcilePackage = (
  repo: RepoFacts,
  { matches, groupKeys }: AlertFacts,
  now: Instant,
): AlertOutcome[] => {
  const findings = repo.uses.flatMap((use) =>
    (matches.get(use.versionId) ?? []).map((match) => ({ use, match })),
  )
  const unclaimed = groupBy(findings, ({ match }) => match.groupKey)

  // The oldest alert chooses first, and so survives a merge. On a split it follows the first of its
  // records that still covers the package. If none does, any other record of the same flaw will do.
  const claim = (alert: Alert): Findings | undefined => {
    const candidates = identifyingKeys(alert).flatMap((key) => {
      const ofGroup = unclaimed.get(groupKeys.get(key) ?? "")
      return ofGroup ? { key, ofGroup } : []
    })
    const covering = candidates.find(({ key, ofGroup }) =>
      ofGroup.some(({ match }) => match.recordKeys.includes(key)),
    )
    const claimed = (covering ?? candidates[0])?.ofGroup
    if (claimed) unclaimed.delete(claimed[0].match.groupKey)
    return claimed
  }

  const known = Array.sortWith(repo.alerts, ({ id }) => id, Order.BigInt).map((alert) => {
    const claimed = claim(alert)
    return claimed ? withFindings(alert, claimed, repo, now) : withoutFindings(alert, repo, now)
  })
  return [...known, ...[...unclaimed.values()].map((ofGroup) => newAlert(ofGroup, repo, now))]
}

const OPEN = { state: "OPEN", closedAt: null, closeReason: null } as const

const closed = (closeReason: CloseReason, closedAt: Instant) =>
  ({ state: "CLOSED", closedAt, closeReason }) as const

/** A gone repo still has findings, and each needs an alert. Nobody is told of it while the repo is gone. */
const newAlert = (
  findings: Findings,
  { repoId, isGone }: RepoFacts,
  now: Instant,
): AlertOutcome => {
  const { ecosystem, nameKey } = findings[0].use
  const state = isGone ? closed("REPO_GONE", now) : OPEN
  return {
    alert: { repoId, ecosystem, nameKey, openedAt: now, ...state, ...summarize(findings, []) },
    isChanged: true,
    event: isGone ? undefined : "OPENED",
    findings,
  }
}

const withFindings = (
  before: Alert,
  findings: Findings,
  { isGone }: RepoFacts,
  now: Instant,
): AlertOutcome => {
  const alert = { ...before, ...summarize(findings, before.recordKeys) }
  const wasClosed = before.state === "CLOSED"
  if (isGone && !wasClosed) {
    return changed({ ...alert, ...closed("REPO_GONE", now) }, "CLOSED", findings)
  }
  if (!isGone && wasClosed) return changed({ ...alert, ...OPEN }, "REOPENED", findings)
  const event = !isGone && isWorse(alert, before) ? "WORSENED" : undefined
  return { alert, isChanged: !isSameSummary(alert, before), event, findings }
}

const withoutFindings = (alert: Alert, repo: RepoFacts, now: Instant): AlertOutcome =>
  alert.state === "CLOSED"
    ? { alert, isChanged: false, event: undefined, findings: [] }
    : changed({ ...alert, ...closed(closeReasonOf(alert, repo), now) }, "CLOSED", [])

const closeReasonOf = ({ versions }: Alert, { isGone, uses }: RepoFacts): CloseReason => {
  if (isGone) return "REPO_GONE"
  const remaining = uses.filter(({ isFromRegistry }) => isFromRegistry)
  if (remaining.length === 0) return "PACKAGE_REMOVED"
  const hasSameVersion = remaining.some(({ version }) => versions.includes(version ?? ""))
  return hasSameVersion ? "ADVISORY_CHANGED" : "VERSION_CHANGED"
}

const changed = (
  alert: Alert,
  event: AlertEventKind,
  findings: readonly FindingDraft[],
): AlertOutcome => ({ alert, isChanged: true, event, findings })
