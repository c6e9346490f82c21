import { useEffect, useState, useSyncExternalStore } from "react"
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

/** Subscribing again would not help with these. */
const REFUSALS = ["UNAUTHENTICATED", "FORBIDDEN", "BAD_USER_INPUT"]

export type Connection = "opening" | "live" | "lost" | "refused"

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

  // The data of these variables outlasts a failed attempt to catch up.
  const [last, setLast] = useState(result)
  if (result.data && !result.error && result !== last && !result.fetching) setLast(result)
  const isOutdated = !!result.error && !!last.data && last.operation?.key === result.operation?.key

  // A browser opens only six connections to one server, so a hidden tab gives its stream up.
  const isHidden = useSyncExternalStore(onVisibilityChange, () => document.hidden)

  useEffect(() => {
    if (isHidden) return () => setBehind(true)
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
      .subscribe(({ hasNext, error }) => {
        if (hasNext) return setBehind(true)
        if (REFUSALS.includes(String(error?.graphQLErrors[0]?.extensions.code))) {
          // The query is refused too, and shows why.
          setBehind(true)
          return setConnection("refused")
        }
        setConnection("lost")
        retry ??= setTimeout(() => setAttempt(attempt + 1), RECONNECT_MILLIS)
      })
    return () => {
      events.unsubscribe()
      clearTimeout(retry)
    }
  }, [client, repoId, attempt, isHidden])

  useEffect(() => {
    if (isBusy) return
    const catchUp = () => {
      setBehind(false)
      refetch()
    }
    const timer = setTimeout(catchUp, isBehind ? CATCH_UP_MILLIS : POLL_MILLIS)
    return () => clearTimeout(timer)
  }, [isBusy, isBehind, refetch])

  const shown = isOutdated ? { ...result, data: last.data, isOutdated } : result
  return [shown, refetch, connection] as const
}

function onVisibilityChange(listener: () => void) {
  document.addEventListener("visibilitychange", listener)
  return () => document.removeEventListener("visibilitychange", listener)
}
