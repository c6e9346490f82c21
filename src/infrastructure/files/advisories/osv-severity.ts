import type { AdvisoryRecord } from "../../../domain/advisories/advisory-record.ts"
import { rankOf, type Severity } from "../../../domain/packages/severity.ts"
import { rateVector } from "./cvss.ts"
import { type JsonObject, listOf, objectOf, textOf } from "./json-values.ts"

const MAX_VECTOR_LENGTH = 300
const MAX_VECTORS = 1000

const RATINGS = new Map<string | undefined, Severity>([
  ["LOW", "LOW"],
  ["MEDIUM", "MODERATE"],
  ["MODERATE", "MODERATE"],
  ["HIGH", "HIGH"],
  ["CRITICAL", "CRITICAL"],
])

/** Of several vectors the newest CVSS version counts, and then the highest score. */
export const severityIn = (
  record: JsonObject,
  ids: readonly string[],
): Pick<AdvisoryRecord, "score" | "severity" | "isMalware" | "isInformational"> => {
  const holders = [record, ...listOf(record.affected).map(objectOf)]
  const specifics = holders.flatMap((each) => [
    objectOf(each.database_specific),
    objectOf(each.ecosystem_specific),
  ])
  const statements = [
    ...holders
      .flatMap(({ severity }) => listOf(severity))
      .map((each) => objectOf(each).score ?? each),
    ...specifics.flatMap(({ cvss, severity }) => [cvss, severity]),
  ].flatMap((each) => textOf(each, MAX_VECTOR_LENGTH) ?? [])

  // Rating a vector is slow, and a record can hold a hundred thousand.
  const [rated] = [...new Set(statements)]
    .slice(0, MAX_VECTORS)
    .flatMap((each) => rateVector(each) ?? [])
    .sort((left, right) => right.version - left.version || right.score - left.score)
  const [own = "UNRATED"] = statements
    .flatMap((each) => RATINGS.get(each.toUpperCase()) ?? [])
    .sort((left, right) => rankOf(right) - rankOf(left))
  return {
    score: rated?.score ?? null,
    severity: rated?.severity ?? own,
    isMalware: ids.some((id) => /^MAL-/i.test(id)) || specifics.some(reportsMalware),
    // RustSec gives a word such as `unmaintained`, and null for a vulnerability.
    isInformational: specifics.some(({ informational }) => Boolean(informational)),
  }
}

const EMBEDDED_MALICIOUS_CODE = "CWE-506"

/** As GitHub, OpenSSF and RustSec each say it. */
const reportsMalware = ({ cwe_ids, cwes, categories }: JsonObject): boolean =>
  listOf(cwe_ids).includes(EMBEDDED_MALICIOUS_CODE) ||
  listOf(cwes).some((cwe) => objectOf(cwe).cweId === EMBEDDED_MALICIOUS_CODE) ||
  listOf(categories).includes("malicious")
