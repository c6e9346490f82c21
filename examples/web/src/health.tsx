import { useEffect, useState } from "react"
import { useClient, useQuery } from "urql"
import { graphql } from "./generated/gql.ts"
import type { ReportFragment } from "./generated/graphql.ts"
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
  const live = useLiveReports(repoId)
  const [stored, refetch] = useQuery({
    query: HealthQuery,
    variables: { repoId },
    requestPolicy: "network-only",
  })
  const reports = latestPerService([
    ...(stored.data?.githubRepo?.serviceHealth.items ?? []),
    ...live.reports,
  ])

  const reconnect = () => {
    live.reconnect()
    refetch()
  }

  return (
    <section aria-label="Health">
      <h3 className="caption">Health {live.isOn && <span className="live">Live</span>}</h3>
      {stored.error && <Failure error={stored.error} onRetry={reconnect} />}
      {!stored.error && !live.isOn && (
        <p className="stopped muted" role="alert">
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

/** Subscribes through the client, since `useSubscription` does not tell when a stream has ended. */
function useLiveReports(repoId: number | string) {
  const client = useClient()
  const [reports, setReports] = useState<ReportFragment[]>([])
  const [isOn, setOn] = useState(true)
  useEffect(() => {
    if (!isOn) return
    return client.subscription(Reports, {}).subscribe(({ data, error, hasNext }) => {
      const report = data?.serviceEventRecorded
      if (report?.repo?.id === repoId) setReports((seen) => latestPerService([...seen, report]))
      if (error || !hasNext) setOn(false)
    }).unsubscribe
  }, [client, repoId, isOn])
  return { reports, isOn, reconnect: () => setOn(true) }
}

function ReportRow({ serviceName, hostName, timestamp, status }: ReportFragment) {
  return (
    <li>
      <div>
        <strong>{serviceName}</strong> <small>on&nbsp;{hostName}</small>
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
