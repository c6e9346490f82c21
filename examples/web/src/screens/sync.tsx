import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import type { SourceFragment } from "../generated/graphql.ts"
import { Badge } from "../ui/badge.tsx"
import { Title } from "../ui/headings.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { count, dateAndTime } from "../words.ts"

const SyncQuery = graphql(`
  query Sync {
    syncStatus {
      ...Source
    }
  }

  fragment Source on SyncStatus {
    nodeId
    source
    lastSucceededAt
    problem
    missingPermission
    warnings
    pendingCount
  }
`)

/** The server keeps no more than this many of a round's warnings. */
const MOST_WARNINGS = 100

export function Sync() {
  const [result, refetch] = useQuery({ query: SyncQuery })

  return (
    <>
      <Title text="Sync">
        <button onClick={() => refetch()}>Refresh</button>
      </Title>
      <Loaded result={result} onRetry={refetch}>
        {({ syncStatus }) =>
          syncStatus.length === 0 ? (
            <Notice title="Nothing has been synced">
              <p>
                Start the server with <code>repodex serve --org NAME</code>
              </p>
            </Notice>
          ) : (
            <ul className="rows">
              {syncStatus.map((status) => (
                <SourceRow key={status.nodeId} status={status} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </>
  )
}

function SourceRow({ status }: { status: SourceFragment }) {
  const { source, lastSucceededAt, problem, missingPermission, warnings, pendingCount } = status
  return (
    <li>
      <div>
        <h3>{source}</h3>
        <p className="facts">
          <span>Last success: {lastSucceededAt ? dateAndTime(lastSucceededAt) : "never"}</span>
          {pendingCount > 0 && <span>{pendingCount.toLocaleString()} waiting</span>}
          {missingPermission && <strong>Permission to grant: {missingPermission}</strong>}
        </p>
        {problem && <p className="fault">{problem}</p>}
        {warnings.length > 0 && (
          <details>
            <summary>
              {warnings.length === MOST_WARNINGS && "The first "}
              {count(warnings.length, "warning")}
            </summary>
            {warnings.map((warning, index) => (
              <p key={index} className="muted">
                {warning}
              </p>
            ))}
          </details>
        )}
      </div>
      <SourceBadge status={status} />
    </li>
  )
}

function SourceBadge({ status }: { status: SourceFragment }) {
  if (status.problem) return <Badge tone="bad">Failing</Badge>
  if (!status.lastSucceededAt || status.pendingCount > 0) return <Badge>Not finished</Badge>
  return <Badge tone="good">Synced</Badge>
}
