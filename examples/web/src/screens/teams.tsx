import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { StateBadge } from "../parts/health.tsx"
import { TeamLink } from "../parts/links.tsx"
import { Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"

const TeamsQuery = graphql(`
  query Teams($page: Int!) {
    teams(pageNumber: $page) {
      totalCount
      items {
        ...TeamLink
        healthState
        repos {
          totalCount
        }
        findings {
          totalCount
        }
      }
    }
  }
`)

export function Teams() {
  const page = useUrlState().page()
  const [result, refetch] = useQuery({ query: TeamsQuery, variables: { page } })

  return (
    <>
      <Title text="Teams" />
      <Loaded result={result} onRetry={refetch}>
        {({ teams }) => (
          <Paged page={teams} noun={["team"]} empty={<Notice title="There are no teams yet" />}>
            {(team) => (
              <li key={team.nodeId}>
                <div>
                  <h3>
                    <TeamLink team={team} />
                  </h3>
                  <p className="facts">
                    <span>{count(team.repos.totalCount, "repo")}</span>
                    <span>{count(team.findings.totalCount, "finding")} in scanned repos</span>
                  </p>
                </div>
                {team.healthState && <StateBadge state={team.healthState} />}
              </li>
            )}
          </Paged>
        )}
      </Loaded>
    </>
  )
}
