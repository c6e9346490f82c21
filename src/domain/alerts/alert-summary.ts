import { Array, Order } from "effect"
import { preferredId } from "../advisories/advisory-grouping.ts"
import { worstOf } from "../advisories/affected-versions.ts"
import type { AdvisoryKind, DependencyScope } from "../packages/alert-filter.ts"
import { rankOf } from "../packages/severity.ts"
import { distinct } from "../shared/collections.ts"
import { versionOrderOf } from "../versions/orders.ts"
import type { AlertSummary } from "./alert.ts"
import type { FindingDraft } from "./finding.ts"

/** From the least to the worst. */
const KINDS: readonly AdvisoryKind[] = ["INFORMATIONAL", "VULNERABILITY", "MALWARE"]

/** `knownKeys` are the alert's records so far, whose order is kept. */
export const summarize = (
  findings: Array.NonEmptyReadonlyArray<FindingDraft>,
  knownKeys: readonly string[],
): AlertSummary => {
  const matches = Array.map(findings, ({ match }) => match)
  const uses = Array.map(findings, ({ use }) => use)
  const covering = sortedSet(matches.flatMap(({ recordKeys }) => recordKeys))
  const affected = matches.filter(({ verdict }) => verdict === "AFFECTED")
  const hasFix = affected.every(({ fixedIn }) => fixedIn !== null)
  const highestFix = worstOf(versionOrderOf(uses[0].ecosystem), affected)?.fixedIn
  return {
    packageName: Array.min(
      Array.map(uses, ({ name }) => name),
      Order.String,
    ),
    advisoryId: preferredId(sortedSet(matches.map(({ advisoryId }) => advisoryId))),
    recordKeys: distinct([...knownKeys.filter((key) => covering.includes(key)), ...covering]),
    versions: sortedSet(uses.map(({ version }) => version ?? "")),
    kind: highest(matches, ({ kind }) => KINDS.indexOf(kind)).kind,
    severity: highest(matches, ({ severity }) => rankOf(severity)).severity,
    verdict: affected.length > 0 ? "AFFECTED" : "UNKNOWN",
    scope: combinedScope(uses.map(({ scope }) => scope)),
    fixedIn: hasFix ? (highestFix ?? null) : null,
  }
}

/** A scope that is not known counts as needed at run time. */
export const isWorse = (after: AlertSummary, before: AlertSummary): boolean =>
  rankOf(after.severity) > rankOf(before.severity) ||
  KINDS.indexOf(after.kind) > KINDS.indexOf(before.kind) ||
  (before.scope === "DEVELOPMENT" && after.scope !== "DEVELOPMENT")

export const isSameSummary = (left: AlertSummary, right: AlertSummary): boolean =>
  left.packageName === right.packageName &&
  left.advisoryId === right.advisoryId &&
  left.kind === right.kind &&
  left.severity === right.severity &&
  left.verdict === right.verdict &&
  left.scope === right.scope &&
  left.fixedIn === right.fixedIn &&
  isSameList(left.recordKeys, right.recordKeys) &&
  isSameList(left.versions, right.versions)

const isSameList = Array.makeEquivalence<string>((left, right) => left === right)

const combinedScope = (scopes: readonly (DependencyScope | null)[]): DependencyScope | null => {
  if (scopes.includes("RUNTIME")) return "RUNTIME"
  return scopes.includes(null) ? null : "DEVELOPMENT"
}

const highest = <A>(items: Array.NonEmptyReadonlyArray<A>, rank: (item: A) => number): A =>
  Array.max(items, Order.mapInput(Order.Number, rank))

const sortedSet = (texts: readonly string[]): string[] => distinct(texts).sort()
