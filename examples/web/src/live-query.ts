import { useEffect, useState } from "react"
import { type AnyVariables, type TypedDocumentNode, useClient, useQuery } from "urql"
import { graphql } from "./generated/gql.ts"

const Events = graphql(`
  subscription Events($repoId: Long) {
    serviceEventRecorded(filter: { repoId: $repoId }) {
      nodeId
      instance {
        ...Instance
        service {
          nodeId
          state
        }
      }
    }
  }
`)

const CATCH_UP_MILLIS = 1000
const RECONNECT_MILLIS = 2000
/** No event tells of a retired service, so even a quiet screen asks this often. */
const POLL_MILLIS = 30_000

export type Connection = "opening" | "live" | "lost"

/**
 * A query that follows the service events of one repo, or of all.
 *
 * The cache applies each event to the instance and the service that it names. Which services belong
 * in a list, and in what order, only the server knows, so the query also runs again soon after.
 */
export function useLiveQuery<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  repoId?: string,
) {
  const client = useClient()
  const [connection, setConnection] = useState<Connection>("opening")
  const [attempt, setAttempt] = useState(0)
  const [isBehind, setBehind] = useState(false)
  const [result, refetch] = useQuery({
    query,
    variables,
    // What the cache holds from an earlier visit has missed the events since.
    requestPolicy: "network-only",
    // Subscribing first and fetching second leaves no gap for an event to fall into.
    pause: connection === "opening",
  })
  const isBusy = result.fetching || result.stale

  useEffect(() => {
    let retry: ReturnType<typeof setTimeout> | undefined
    // urql does not tell when a stream opens. It is live once its headers have arrived.
    const fetchAndTell: typeof fetch = async (...request) => {
      const response = await fetch(...request)
      if (response.ok) setConnection("live")
      if (response.ok && attempt > 0) setBehind(true)
      return response
    }
    const events = client
      .subscription(Events, { repoId }, { fetch: fetchAndTell })
      .subscribe(({ hasNext }) => {
        if (hasNext) return setBehind(true)
        setConnection("lost")
        retry ??= setTimeout(() => setAttempt(attempt + 1), RECONNECT_MILLIS)
      })
    return () => {
      events.unsubscribe()
      clearTimeout(retry)
    }
  }, [client, repoId, attempt])

  useEffect(() => {
    if (isBusy) return
    const catchUp = () => {
      setBehind(false)
      refetch()
    }
    const timer = setTimeout(catchUp, isBehind ? CATCH_UP_MILLIS : POLL_MILLIS)
    return () => clearTimeout(timer)
  }, [isBusy, isBehind, refetch])

  return [result, refetch, connection] as const
}
