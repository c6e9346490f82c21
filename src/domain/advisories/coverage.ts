import type { EcosystemUse } from "../dependencies/dependency-repository.ts"
import { OSV_ECOSYSTEMS } from "../packages/covered-ecosystems.ts"

/** Only where it is `COVERED` does the lack of a finding mean anything. */
export type Coverage = "COVERED" | "NO_RECORDS" | "UNSUPPORTED"

export interface EcosystemCoverage extends EcosystemUse {
  readonly coverage: Coverage
}

export interface KnownEcosystems {
  /** Those that any stored record names a package of. */
  readonly advised: ReadonlySet<string>
  /** Those whose whole archive has been synced or imported. */
  readonly whole: ReadonlySet<string>
}

export const coverageOf = (ecosystem: string, { advised }: KnownEcosystems): Coverage => {
  if (!OSV_ECOSYSTEMS.has(ecosystem)) return "UNSUPPORTED"
  return advised.has(ecosystem) ? "COVERED" : "NO_RECORDS"
}
