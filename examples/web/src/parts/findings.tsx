import type { ReactNode } from "react"
import { graphql } from "../generated/gql.ts"
import type { FindingFragment, Severity } from "../generated/graphql.ts"
import { Badge, type Tone } from "../ui/badge.tsx"
import { AdvisoryLink, PackageLink } from "./links.tsx"

graphql(`
  fragment Finding on Finding {
    manifestPath
    verdict
    fixedIn
    advisory {
      nodeId
      id
      severity
    }
    dependency {
      ecosystem
      name
      version
    }
  }
`)

const LOOKS: Record<Severity, { label: string; tone: Tone }> = {
  CRITICAL: { label: "Critical", tone: "bad" },
  HIGH: { label: "High", tone: "bad" },
  MODERATE: { label: "Moderate", tone: "warning" },
  LOW: { label: "Low", tone: "plain" },
  UNRATED: { label: "Unrated", tone: "plain" },
}

export function SeverityBadge({ severity }: { severity: Severity }) {
  return <Badge tone={LOOKS[severity].tone}>{LOOKS[severity].label}</Badge>
}

/** Which package is at fault, how sure that is, and what mends it. */
export function Remedy({ finding }: { finding: FindingFragment }) {
  const { dependency, manifestPath, verdict, fixedIn } = finding
  return (
    <p className="facts">
      <span>
        <PackageLink {...dependency} /> {dependency.version ?? "of unknown version"} in{" "}
        {manifestPath}
      </span>
      <strong>{fixedIn ? `Fixed in ${fixedIn}` : "No fix is known"}</strong>
      {verdict === "UNKNOWN" && <Badge>Unsure if this version is affected</Badge>}
    </p>
  )
}

export function FindingRow(props: { finding: FindingFragment; children?: ReactNode }) {
  const { finding, children } = props
  return (
    <li>
      <div>
        <AdvisoryLink id={finding.advisory.id} /> {children}
        <Remedy finding={finding} />
      </div>
      <SeverityBadge severity={finding.advisory.severity} />
    </li>
  )
}
