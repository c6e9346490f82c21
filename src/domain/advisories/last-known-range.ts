import { versionOrderOf, withoutV } from "../versions/orders.ts"
import type { AffectedPackage, AffectedRange, RangeEvent } from "./advisory-record.ts"
import { assessorOf } from "./affected-versions.ts"

/**
 * Ends a range that has only a start at GitHub's `last_known_affected_version_range`, such as
 * `< 1.2.7`. A range with an end of its own keeps it, and a text that makes no sense ends nothing.
 */
export const withLastKnownRange = (affected: AffectedPackage, text: string): AffectedPackage => {
  const [, operator, version] = /^(<=?)\s*(\S+)$/.exec(text.trim()) ?? []
  if (version === undefined) return affected
  // Unlike `fixed`, a limit does not promise that its version exists.
  const end: RangeEvent = { kind: operator === "<" ? "limit" : "last_affected", version }
  const ranges = affected.ranges.map((range) =>
    canEndAt(affected.ecosystem, range, end) ? { ...range, events: [...range.events, end] } : range,
  )

  // OSV fills the list from the range without its end, so it has the later versions too.
  const before = assessorOf({ ...affected, versions: [] })
  const after = assessorOf({ ...affected, versions: [], ranges })
  const versions = affected.versions.filter((each) => !before(each) || after(each))
  return { ...affected, versions, ranges }
}

const canEndAt = (ecosystem: string, { events }: AffectedRange, end: RangeEvent): boolean => {
  const [start, ...others] = events
  if (start?.kind !== "introduced" || others.length > 0) return false
  const order = versionOrderOf(ecosystem)
  const [from, to] = [start, end].map(({ version }) => order.parse(withoutV(version)))
  if (from === undefined || to === undefined || !order.areComparable(from, to)) return false
  return start.version === "0" || order.compare(from, to) < (end.kind === "limit" ? 0 : 1)
}
