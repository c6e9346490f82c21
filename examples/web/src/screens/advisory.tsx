import { useParams } from "react-router"
import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { CoverageNote } from "../parts/coverage.tsx"
import { Remedy, SeverityBadge } from "../parts/findings.tsx"
import { RepoLink, TeamLink } from "../parts/links.tsx"
import { Members } from "../parts/members.tsx"
import { Badge } from "../ui/badge.tsx"
import { Section, Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { dateAndTime } from "../words.ts"

const AdvisoryQuery = graphql(`
  query Advisory($id: String!, $page: Int!) {
    advisory(id: $id) {
      nodeId
      id
      ids
      summary
      severity
      score
      publishedAt
      url
    }
    findings(filter: { advisory: $id }, pageNumber: $page) {
      totalCount
      items {
        ...Finding
        repo {
          ...RepoLink
          teams {
            ...TeamLink
            members {
              ...Member
            }
          }
        }
      }
    }
    advisoryCoverage {
      ...Coverage
    }
  }
`)

export function Advisory() {
  const { id = "" } = useParams()
  const page = useUrlState().page()
  const [result, refetch] = useQuery({ query: AdvisoryQuery, variables: { id, page } })

  return (
    <Loaded result={result} onRetry={refetch}>
      {({ advisory, findings, advisoryCoverage }) => {
        if (!advisory) return <Notice title="The catalog has no such advisory" />
        const aliases = advisory.ids.filter((alias) => alias !== advisory.id)
        return (
          <>
            <div>
              <Title text={advisory.id}>
                <SeverityBadge severity={advisory.severity} />
                <a href={advisory.url}>Read the advisory</a>
              </Title>
              <p>{advisory.summary}</p>
              <p className="facts">
                {advisory.score !== null && <span>CVSS {advisory.score}</span>}
                {advisory.publishedAt && <span>Published {dateAndTime(advisory.publishedAt)}</span>}
                {aliases.length > 0 && <span>Also known as {aliases.join(", ")}</span>}
              </p>
            </div>
            <Section title="Who must fix it">
              <CoverageNote ecosystems={advisoryCoverage} />
              <Paged page={findings} noun={["finding"]} empty={<Notice title="None were found" />}>
                {(finding, index) => (
                  <li key={index}>
                    <div>
                      <h3>
                        <RepoLink repo={finding.repo} />
                      </h3>
                      <Remedy finding={finding} />
                    </div>
                    <div className="contacts">
                      {finding.repo.teams.length === 0 && <Badge tone="warning">No team</Badge>}
                      {finding.repo.teams.map((team) => (
                        <div key={team.nodeId}>
                          <TeamLink team={team} />
                          <Members members={team.members} />
                        </div>
                      ))}
                    </div>
                  </li>
                )}
              </Paged>
            </Section>
          </>
        )
      }}
    </Loaded>
  )
}
