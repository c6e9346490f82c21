import { graphql } from "../generated/gql.ts"
import type { InstanceFragment, ServiceState } from "../generated/graphql.ts"
import type { Connection } from "../live-query.ts"
import { Badge, type Tone } from "../ui/badge.tsx"
import { dateAndTime } from "../words.ts"

graphql(`
  fragment Instance on ServiceInstance {
    nodeId
    hostName
    latest {
      nodeId
      serviceName
      owningTeamName
      timestamp
      state
      status {
        __typename
        ... on ServiceWarning {
          message
        }
      }
    }
  }
`)

export const STATES = ["DOWN", "WARNING", "UP"] as const satisfies ServiceState[]

const LOOKS: Record<ServiceState, { label: string; tone: Tone }> = {
  DOWN: { label: "Down", tone: "bad" },
  WARNING: { label: "Warning", tone: "warning" },
  UP: { label: "Up", tone: "good" },
}

/** The options of a facet, from a query that names each count after its state. */
export function stateOptions(pages: Partial<Record<ServiceState, { totalCount: number }>> = {}) {
  return STATES.map((value) => ({
    value,
    label: LOOKS[value].label,
    count: pages[value]?.totalCount,
  }))
}

export function StateBadge({ state }: { state: ServiceState }) {
  return <Badge tone={LOOKS[state].tone}>{LOOKS[state].label}</Badge>
}

export function ConnectionBadge({ connection }: { connection: Connection }) {
  return (
    <span aria-live="polite">
      {connection === "live" && <Badge tone="good">Live</Badge>}
      {connection === "lost" && <Badge tone="warning">Not live. Reconnecting…</Badge>}
      {connection === "refused" && <Badge tone="warning">Not live</Badge>}
    </span>
  )
}

export function InstanceRow({ name, instance }: { name: string; instance: InstanceFragment }) {
  const { state, status, timestamp } = instance.latest
  return (
    <li>
      <div>
        {name}
        {status.__typename === "ServiceWarning" && <p className="muted">{status.message}</p>}
        <p className="muted">
          <time dateTime={timestamp}>{dateAndTime(timestamp)}</time>
        </p>
      </div>
      <StateBadge state={state} />
    </li>
  )
}
