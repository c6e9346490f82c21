import type { RepoWith } from "../catalog/repo.ts"
import type { Dependency } from "../dependencies/dependency.ts"
import type { Verdict } from "../packages/finding-filter.ts"
import type { Severity } from "../packages/severity.ts"
import { NotFound } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"

/** One flaw: the records that are aliases of each other. */
export interface Advisory {
  /** Its CVE id if it has one, else the first of its records' ids. */
  readonly id: string
  /** Every id and alias of its records, `id` first. */
  readonly ids: readonly string[]
  readonly summary: string | null
  readonly severity: Severity
  readonly score: number | null
  readonly publishedAt: Instant | null
  readonly url: string
}

/** What an advisory means for one version of a package. */
export interface Assessment {
  readonly verdict: Verdict
  readonly fixedIn: string | null
}

export interface Finding extends Assessment {
  readonly advisory: Advisory
  readonly repo: RepoWith
  readonly manifestPath: string
  readonly dependency: Dependency
}

export const advisoryNotFound = (id: string): NotFound =>
  new NotFound({ message: `Advisory not found: ${id}` })
