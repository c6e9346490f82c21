import calculator from "ae-cvss-calculator"
import { Result } from "effect"
import { LRUCache } from "lru-cache"
import type { Severity } from "../../../domain/packages/severity.ts"

export interface CvssRating {
  readonly version: number
  /** The base score. */
  readonly score: number
  readonly severity: Severity
}

const V3_METRICS = ["AV", "AC", "PR", "UI", "S", "C", "I", "A"]

/** The base metrics of each version, in the order of its specification. */
const VERSIONS = [
  { version: 2, Vector: calculator.Cvss2, metrics: ["AV", "AC", "Au", "C", "I", "A"] },
  { version: 3, Vector: calculator.Cvss3P0, metrics: V3_METRICS },
  { version: 3.1, Vector: calculator.Cvss3P1, metrics: V3_METRICS },
  {
    version: 4,
    Vector: calculator.Cvss4P0,
    metrics: ["AV", "AC", "AT", "PR", "UI", "VC", "VI", "VA", "SC", "SI", "SA"],
  },
]

/** A score takes up to a millisecond, and most records share a few hundred vectors. */
const ratings = new LRUCache<string, { readonly rating: CvssRating | undefined }>({
  max: 10_000,
  memoMethod: (vector) => ({ rating: calculate(vector) }),
})

/** Undefined unless the vector has every base metric. Its other metrics are ignored. */
export const rateVector = (vector: string): CvssRating | undefined => ratings.memo(vector).rating

const calculate = (vector: string): CvssRating | undefined => {
  const parts = [...vector.toUpperCase().matchAll(/([A-Z]+):([A-Z\d.]+)/g)]
  const values = new Map(parts.map(([, metric, value]) => [metric, value]))
  // Only version 2 has no prefix, but some sources leave out that of version 3.
  const version = Number(values.get("CVSS") ?? (values.has("AU") ? 2 : 3))
  const known = VERSIONS.find((each) => each.version === version)
  const base = known?.metrics.map((metric) => `${metric}:${values.get(metric.toUpperCase()) ?? ""}`)
  if (!known || !base?.every((part) => /:[A-W]$/.test(part))) return undefined

  const score = Result.getOrUndefined(
    Result.try(() => new known.Vector(base.join("/")).calculateScores().base),
  )
  return score === undefined || Number.isNaN(score)
    ? undefined
    : { version, score, severity: severityOf(score, version) }
}

const severityOf = (score: number, version: number): Severity => {
  if (score >= 9 && version > 2) return "CRITICAL"
  if (score >= 7) return "HIGH"
  return score >= 4 ? "MODERATE" : "LOW"
}
