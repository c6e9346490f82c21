// Made-up flaws in the packages of the demo catalog. None of them is real.
import type { AdvisoryRecord } from "../../domain/advisories/advisory-record.ts"
import { instantFromMillis } from "../../domain/shared/instant.ts"
import { DAY_MILLIS } from "./demo-catalog.ts"

const FLAWS = [
  {
    summary: "log lines that rhyme are sung aloud",
    severity: "CRITICAL",
    score: 9.8,
    daysAgo: 95,
    in: { ecosystem: "maven", name: "org.apache.logging.log4j:log4j-core", fixed: "2.17.1" },
  },
  {
    summary: "a deep clone comes back slightly deeper",
    severity: "HIGH",
    score: 7.5,
    daysAgo: 140,
    in: { ecosystem: "npm", name: "lodash", fixed: "4.17.21" },
  },
  {
    summary: "packets take the scenic route",
    severity: "MODERATE",
    score: 5.3,
    daysAgo: 50,
    in: { ecosystem: "golang", name: "golang.org/x/net", fixed: "0.23.0" },
  },
  {
    summary: "arrays are a little sad on Mondays",
    severity: "LOW",
    score: null,
    daysAgo: 12,
    in: { ecosystem: "pypi", name: "numpy", fixed: "2.0.0" },
  },
] as const

export const demoAdvisories = (now: number): AdvisoryRecord[] =>
  FLAWS.map(({ summary, severity, score, daysAgo, in: { ecosystem, name, fixed } }, index) => {
    const id = `DEMO-000${index + 1}`
    const publishedAt = instantFromMillis(now - daysAgo * DAY_MILLIS)
    const events = [
      { kind: "introduced", version: "0" },
      { kind: "fixed", version: fixed },
    ] as const
    return {
      id,
      aliases: [`MADE-UP-${index + 1}`],
      summary: `Made up: ${summary}`,
      severity,
      score,
      publishedAt,
      modified: publishedAt,
      url: `https://example.com/advisories/${id}`,
      isWithdrawn: false,
      isMalware: false,
      isInformational: false,
      affected: [{ ecosystem, name, versions: [], ranges: [{ type: "ECOSYSTEM", events }] }],
    }
  })
