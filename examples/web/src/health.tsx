import { useQuery, useSubscription } from "urql"
import { graphql } from "./generated/gql.ts"
import type { ReportFragment, ReportsSubscription } from "./generated/graphql.ts"
import { Failure, Loading } from "./states.tsx"

graphql(`
  fragment Report on ServiceEvent {
    serviceName
    hostName
    timestamp
    status {
      ... on ServiceUp {
        state
      }
      ... on ServiceWarning {
        state
        message
      }
      ... on ServiceDown {
        state
      }
    }
  }
`)

const HealthQuery = graphql(`
  query Health($repoId: Long!) {
    githubRepo(id: $repoId) {
      serviceHealth(pageSize: 100) {
        items {
          ...Report
        }
      }
    }
  }
`)

const Reports = graphql(`
  subscription Reports {
    serviceEventRecorded {
      ...Report
      repo {
        id
      }
    }
  }
`)

const LABELS = { UP: "Up", WARNING: "Warning", DOWN: "Down" }

export function Health({ repoId }: { repoId: number | string }) {
  const [live, resubscribe] = useSubscription(
    { query: Reports },
    (seen: ReportFragment[] = [], { serviceEventRecorded: report }: ReportsSubscription) =>
      report.repo?.id === repoId ? latestPerService([...seen, report]) : seen,
  )
  const [stored, refetch] = useQuery({
    query: HealthQuery,
    variables: { repoId },
    requestPolicy: "network-only",
  })
  const reports = latestPerService([
    ...(stored.data?.githubRepo?.serviceHealth.items ?? []),
    ...(live.data ?? []),
  ])

  const reconnect = () => {
    resubscribe()
    refetch()
  }

  return (
    <section aria-label="Health">
      <h3 className="caption">Health {live.fetching && <span className="live">Live</span>}</h3>
      {stored.error && <Failure error={stored.error} onRetry={reconnect} />}
      {!stored.error && !live.fetching && (
        <p className="muted" role="alert">
          Live updates have stopped. <button onClick={reconnect}>Reconnect</button>
        </p>
      )}
      {!stored.data && stored.fetching && <Loading rows={1} />}
      {stored.data && reports.length === 0 && <p className="muted">No service has reported.</p>}
      <ul className="rows" aria-live="polite">
        {reports.map((report) => (
          <ReportRow key={serviceKey(report)} {...report} />
        ))}
      </ul>
    </section>
  )
}

function ReportRow({ serviceName, hostName, timestamp, status }: ReportFragment) {
  return (
    <li>
      <div>
        <strong>{serviceName}</strong> <small>on {hostName}</small>
        <p className="muted">
          <time dateTime={timestamp}>{new Date(timestamp).toLocaleString()}</time>
          {"message" in status && ` · ${status.message}`}
        </p>
      </div>
      <span className="state" data-state={status.state}>
        {LABELS[status.state]}
      </span>
    </li>
  )
}

/** Events may arrive out of order, so the timestamp decides. */
function latestPerService(reports: ReportFragment[]): ReportFragment[] {
  const latest = new Map<string, ReportFragment>()
  for (const report of reports) {
    const held = latest.get(serviceKey(report))
    if (!held || Date.parse(held.timestamp) <= Date.parse(report.timestamp)) {
      latest.set(serviceKey(report), report)
    }
  }
  return [...latest.values()]
}

function serviceKey({ serviceName, hostName }: ReportFragment): string {
  return JSON.stringify([serviceName, hostName])
}
