import type { ReactNode } from "react"
import type { CombinedError, UseQueryExecute } from "urql"

export function Loading({ rows = 4 }: { rows?: number }) {
  return (
    <div className="loading" role="progressbar" aria-label="Loading">
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} />
      ))}
    </div>
  )
}

export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="notice">
      <strong>{title}</strong>
      {children}
    </div>
  )
}

export function Failure({ error, onRetry }: { error: CombinedError; onRetry: UseQueryExecute }) {
  return (
    <div className="notice" role="alert">
      <strong className="fault">This could not be loaded</strong>
      <p>{messageOf(error)}</p>
      <button onClick={() => onRetry({ requestPolicy: "network-only" })}>Try again</button>
    </div>
  )
}

export function messageOf(error: CombinedError): string {
  return error.graphQLErrors[0]?.message ?? "The server did not answer. Is Repodex running?"
}
