import { useEffect, useRef, useState } from "react"
import { useQuery } from "urql"
import { graphql } from "./generated/gql.ts"
import type { GitHubRepoFilter, RepoSummaryFragment } from "./generated/graphql.ts"
import { RepoSummary } from "./repo-summary.tsx"
import { Failure, Loading } from "./states.tsx"

const ReposQuery = graphql(`
  query Repos($filter: GitHubRepoFilter!, $orderBy: GitHubRepoOrder!, $after: String) {
    githubRepoConnection(filter: $filter, orderBy: $orderBy, first: 20, after: $after) {
      nodes {
        ...RepoSummary
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`)

interface Props {
  filter: GitHubRepoFilter
  after?: string | null
  onOpen: (repo: RepoSummaryFragment) => void
}

/** Shows one page, and the rest of the list once the reader nears that page's end. */
export function RepoList({ filter, after, onOpen }: Props) {
  const [isEndNear, setEndNear] = useState(false)
  const [{ data, error, fetching }, refetch] = useQuery({
    query: ReposQuery,
    variables: { filter, after, orderBy: filter.search ? "RELEVANCE" : "STARS_DESC" },
  })
  if (error && !fetching) return <Failure error={error} onRetry={refetch} />
  if (!data) return <Loading />

  const { nodes, pageInfo } = data.githubRepoConnection
  return (
    <>
      {nodes.map((repo) => (
        <article key={repo.id} className="repo">
          <h2>
            <button aria-haspopup="dialog" onClick={() => onOpen(repo)}>
              {repo.fullName}
            </button>
          </h2>
          <RepoSummary repo={repo} />
        </article>
      ))}
      {isEndNear ? (
        <RepoList filter={filter} after={pageInfo.endCursor} onOpen={onOpen} />
      ) : (
        pageInfo.hasNextPage && <Tripwire onNear={setEndNear} />
      )}
    </>
  )
}

function Tripwire({ onNear }: { onNear: (isNear: boolean) => void }) {
  const wire = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => onNear(entries.some((entry) => entry.isIntersecting)),
      { rootMargin: "400px" },
    )
    if (wire.current) observer.observe(wire.current)
    return () => observer.disconnect()
  }, [onNear])
  return <div ref={wire} />
}
