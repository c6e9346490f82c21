import type { ReactNode } from "react"
import type { CombinedError, UseQueryExecute, UseQueryState } from "urql"

interface Props<Data> {
  result: Pick<UseQueryState<Data>, "data" | "error" | "fetching"> & {
    /** The data is from before the error, and is shown below it. */
    isOutdated?: boolean
  }
  onRetry: UseQueryExecute
  children: (data: Data) => ReactNode
}

/** Shows a query's data, or why there is none. The last data stays, dimmed, until the next is in. */
export function Loaded<Data>({ result, onRetry, children }: Props<Data>) {
  const { data, error, fetching, isOutdated } = result
  if (error && !fetching && !isOutdated) return <Failure error={error} onRetry={onRetry} />
  if (!data) return <Loading />
  return (
    <div className="stack" aria-busy={fetching}>
      {isOutdated && error && <Fault error={error} />}
      {children(data)}
    </div>
  )
}

export function Loading() {
  return <div className="loading" role="progressbar" aria-label="Loading" />
}

export function Notice({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="notice">
      <strong>{title}</strong>
      {children}
    </div>
  )
}

export function Failure({ error, onRetry }: { error: CombinedError; onRetry: UseQueryExecute }) {
  return (
    <Notice title="This could not be loaded">
      <Fault error={error} />
      <button onClick={() => onRetry({ requestPolicy: "network-only" })}>Try again</button>
    </Notice>
  )
}

export function Fault({ error }: { error: CombinedError }) {
  return (
    <p className="fault" role="alert">
      {error.graphQLErrors[0]?.message ?? "The server did not answer. Is Repodex running?"}
    </p>
  )
}
