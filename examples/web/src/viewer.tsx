import { createContext, use } from "react"
import { Link, Outlet } from "react-router"
import { graphql } from "./generated/gql.ts"
import type { ViewerQuery as Answer } from "./generated/graphql.ts"
import { Notice } from "./ui/states.tsx"
import { useUrlState } from "./url-state.ts"

export const ViewerQuery = graphql(`
  query Viewer {
    viewer {
      canRead
      canWrite
      teams {
        nodeId
        slug
      }
    }
  }
`)

export const ViewerContext = createContext<Answer["viewer"]>({
  canRead: false,
  canWrite: false,
  teams: [],
})

/** Guards its child routes, whose queries the server would refuse. */
export function ReadersOnly() {
  if (use(ViewerContext).canRead) return <Outlet />
  return (
    <Notice title="This needs a token that may read">
      <p>
        Enter one above, or see the <Link to="/">public repos</Link>.
      </p>
    </Notice>
  )
}

/** Filters by the viewer's teams. It names them in the URL, so others see the same list there. */
export function MyTeamsLink({ children }: { children: string }) {
  const slugs = use(ViewerContext).teams.map(({ slug }) => slug)
  const url = useUrlState()
  return slugs.length > 0 && <Link to={url.with("team", slugs)}>{children}</Link>
}
