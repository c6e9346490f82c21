import { Array, Order } from "effect"
import type { AdvisoryKind } from "../packages/alert-filter.ts"
import type { Verdict } from "../packages/finding-filter.ts"
import { rankOf, type Severity } from "../packages/severity.ts"
import { NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import { foldCase } from "../shared/text.ts"
import { keysOf, preferredId, type RecordGroup } from "./advisory-grouping.ts"
import type { RecordHead } from "./advisory-record.ts"

/** One flaw, as a group of records describes it, or as those of them do that cover some version. */
export interface Advisory {
  /** Its CVE id if it has one, else the first of its records' ids. */
  readonly id: string
  /** Every id and alias of its records, `id` first. */
  readonly ids: readonly string[]
  readonly kind: AdvisoryKind
  readonly summary: string | null
  readonly severity: Severity
  readonly score: number | null
  readonly publishedAt: Instant | null
  readonly url: string
  readonly groupKey: string
  /** The records that it was narrowed to. Empty if it has all of its group. */
  readonly narrowedTo: readonly string[]
}

/** What an advisory means for one version of a package. */
export interface Assessment {
  readonly verdict: Verdict
  readonly fixedIn: string | null
}

export const advisoryOf = ({ key, records }: RecordGroup): Advisory => ({
  ...describe(records, new Set()),
  groupKey: key,
  narrowedTo: [],
})

/**
 * The advisory as far as it concerns a version that these records cover. One database's records of
 * different flaws often share an alias, so a record about other versions must not show. One that
 * names no package, as a CVE's own, stays if it shares an id with a covering record.
 */
export const narrowAdvisory = (group: RecordGroup, recordKeys: readonly string[]): Advisory => {
  const covering = group.records.filter(({ id }) => recordKeys.includes(foldCase(id)))
  const theirKeys = new Set(covering.flatMap(keysOf))
  const kept = group.records.filter((record) =>
    namesPackages(record)
      ? covering.includes(record)
      : keysOf(record).some((key) => theirKeys.has(key)),
  )
  if (kept.length === group.records.length) return advisoryOf(group)

  const leftOut = group.records.filter((record) => namesPackages(record) && !kept.includes(record))
  const narrowed = describe(kept, new Set(leftOut.map(({ id }) => foldCase(id))))
  // Go's and PyPA's records have no rating, and often cover more than their rated twins at GitHub.
  const twins = leftOut.filter(
    (record) =>
      !record.isMalware && !covering.some((own) => databaseOf(own) === databaseOf(record)),
  )
  return {
    ...narrowed,
    ...(narrowed.severity === "UNRATED" && ratingOf(twins)),
    groupKey: group.key,
    narrowedTo: covering.map(({ id }) => foldCase(id)),
  }
}

const databaseOf = ({ id }: RecordHead): string | undefined => foldCase(id).split("-")[0]

/** The keys of the records whose findings show an id, and so are found by it. */
export const recordsFoundBy = (group: RecordGroup, idKey: string): string[] =>
  group.records
    .filter(namesPackages)
    .map(({ id }) => foldCase(id))
    .filter((key) => narrowAdvisory(group, [key]).ids.some((id) => foldCase(id) === idKey))

const namesPackages = ({ ecosystems }: RecordHead): boolean => ecosystems.length > 0

const describe = (
  records: readonly RecordHead[],
  hiddenKeys: ReadonlySet<string>,
): Omit<Advisory, "groupKey" | "narrowedTo"> => {
  const spellings = [
    ...records.map(({ id }) => id),
    ...records.flatMap(({ aliases }) => aliases).sort(),
  ].filter((each) => !hiddenKeys.has(foldCase(each)))
  const [firstId = ""] = spellings
  const id = preferredId(spellings)
  // Reversed, so that the first spelling of an id is the one that stays.
  const ids = new Map(spellings.toReversed().map((each) => [foldCase(each), each]))
  ids.delete(foldCase(id))

  const { severity, score } = ratingOf(records)
  const kind = kindOf(records)
  return {
    id,
    ids: [id, ...[...ids.values()].sort()],
    kind,
    summary: records.find(({ summary }) => summary !== null)?.summary ?? null,
    severity: kind === "MALWARE" ? "CRITICAL" : severity,
    score,
    publishedAt: records.flatMap(({ publishedAt }) => publishedAt ?? []).sort()[0] ?? null,
    url:
      records.find(({ url }) => url !== null)?.url ??
      `https://osv.dev/vulnerability/${encodeURIComponent(firstId)}`,
  }
}

const ratingOf = (records: readonly RecordHead[]): Pick<Advisory, "severity" | "score"> => {
  const scored = records.filter(({ score }) => score !== null)
  const [worst] = Array.sortBy<RecordHead[]>(
    Order.mapInput(Order.Number, ({ score }) => -(score ?? 0)),
    Order.mapInput(Order.Number, ({ severity }) => -rankOf(severity)),
  )(scored.length > 0 ? scored : [...records])
  return { severity: worst?.severity ?? "UNRATED", score: worst?.score ?? null }
}

const kindOf = (records: readonly RecordHead[]): AdvisoryKind => {
  if (records.some(({ isMalware }) => isMalware)) return "MALWARE"
  return records.every(({ isInformational }) => isInformational) ? "INFORMATIONAL" : "VULNERABILITY"
}

export const advisoryNotFound = (id: string): NotFound =>
  new NotFound({ message: `Advisory not found: ${id}` })
