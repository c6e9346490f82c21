import type { EcosystemUse } from "../dependencies/dependency-repository.ts"
import { OSV_ECOSYSTEMS } from "../packages/covered-ecosystems.ts"

/** Only where it is `COVERED` does the lack of a finding mean anything. */
export type Coverage = "COVERED" | "NO_RECORDS" | "UNSUPPORTED"

export interface EcosystemCoverage extends EcosystemUse {
  readonly coverage: Coverage
}

/** `advised` holds the ecosystems that any stored record names a package of. */
export const coverageOf = (ecosystem: string, advised: ReadonlySet<string>): Coverage => {
  if (!OSV_ECOSYSTEMS.has(ecosystem)) return "UNSUPPORTED"
  return advised.has(ecosystem) ? "COVERED" : "NO_RECORDS"
}
