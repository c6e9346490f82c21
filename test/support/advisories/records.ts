import { Effect } from "effect"
import { storeRecords as store } from "../../../src/application/advisories/store-records.ts"
import { catchUp } from "../../../src/application/alerts/catch-up.ts"
import { day } from "../catalog/repos.ts"

const KINDS = { ">=": "introduced", "<": "fixed", "<=": "last_affected", "|": "limit" }

/** Reads `npm left-pad >=1.0.0 <1.2.0 =0.9.0`: a package, the events of one range, and listed versions. */
export const affected = (text: string, type = "ECOSYSTEM") => {
  const [ecosystem, name, ...terms] = text.split(" ")
  const parts = terms.map((term) => /^(>=|<=|[<=|])(.*)/.exec(term).slice(1))
  const events = parts.flatMap(([sign, version]) =>
    KINDS[sign] ? { kind: KINDS[sign], version } : [],
  )
  const versions = parts.flatMap(([sign, version]) => (sign === "=" ? version : []))
  return { ecosystem, name, versions, ranges: events.length > 0 ? [{ type, events }] : [] }
}

export const aRecord = (id: string, packages: readonly string[] = [], overrides = {}) => ({
  id,
  modified: day(1),
  isWithdrawn: false,
  aliases: [],
  summary: null,
  publishedAt: null,
  url: null,
  score: null,
  severity: "UNRATED",
  isMalware: false,
  isInformational: false,
  affected: packages.map((each) => affected(each)),
  ...overrides,
})

/** Stores records with all that follows from them. */
export const storeRecords = (...records) => Effect.tap(store(records), catchUp)
