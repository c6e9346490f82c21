import { useEffect, useRef } from "react"
import { NavLink, NavigationType, Outlet, useLocation, useNavigationType } from "react-router"
import { useQuery } from "urql"
import { TokenForm } from "./token-form.tsx"
import { Failure, Loading, Notice } from "./ui/states.tsx"
import { ViewerContext, ViewerQuery } from "./viewer.tsx"

interface Props {
  hasToken: boolean
  onToken: (token: string | null) => void
}

/** Asks who is calling, once for each token, and then shows the screen that the URL names. */
export function Layout({ hasToken, onToken }: Props) {
  const [{ data, error, fetching }, refetch] = useQuery({ query: ViewerQuery })
  // While it fetches, urql still holds the answer for the previous token.
  const viewer = fetching ? undefined : data?.viewer
  const code = fetching ? undefined : error?.graphQLErrors[0]?.extensions.code
  const isRefused = code === "UNAUTHENTICATED" || code === "FORBIDDEN"
  const isOpenToAll = !hasToken && viewer?.canWrite

  const { pathname } = useLocation()
  const main = useFocusOnArrival(pathname)

  const screen = () => {
    if (viewer) {
      return (
        <ViewerContext value={viewer}>
          <Outlet key={pathname} />
        </ViewerContext>
      )
    }
    if (isRefused) {
      return (
        <Notice title={hasToken ? "The server refused this token" : "This server needs a token"}>
          <p role="alert">{error?.graphQLErrors[0]?.message}</p>
          {hasToken && <button onClick={() => onToken(null)}>Go on without a token</button>}
        </Notice>
      )
    }
    return error && !fetching ? <Failure error={error} onRetry={refetch} /> : <Loading />
  }

  return (
    <>
      <header className="masthead">
        <button className="skip" onClick={() => main.current?.focus()}>
          Skip to content
        </button>
        <strong>Repodex</strong>
        <nav aria-label="Screens">
          <NavLink to="/">Repos</NavLink>
          <NavLink to="/teams">Teams</NavLink>
          <NavLink to="/packages">Packages</NavLink>
          <NavLink to="/advisories">Advisories</NavLink>
          <NavLink to="/status">Status</NavLink>
          <NavLink to="/sync">Sync</NavLink>
        </nav>
        {!isOpenToAll && <TokenForm isSignedIn={hasToken && !isRefused} onToken={onToken} />}
      </header>
      <main ref={main} tabIndex={-1}>
        {screen()}
      </main>
    </>
  )
}

/** Does what loading a page would: after a link to another path, the reader starts at its top. */
function useFocusOnArrival(pathname: string) {
  const target = useRef<HTMLElement>(null)
  const previous = useRef(pathname)
  const isByLink = useNavigationType() === NavigationType.Push
  useEffect(() => {
    if (isByLink && pathname !== previous.current) {
      target.current?.focus({ preventScroll: true })
      scrollTo(0, 0)
    }
    previous.current = pathname
  }, [pathname, isByLink])
  return target
}
