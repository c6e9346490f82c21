import { Link, useParams } from "react-router"
import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { CoverageNote } from "../parts/coverage.tsx"
import { FindingRow } from "../parts/findings.tsx"
import { RepoLink } from "../parts/links.tsx"
import { Members } from "../parts/members.tsx"
import { RepoRow } from "../parts/repo-row.tsx"
import { Services } from "../parts/services.tsx"
import { Section, Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"

const TeamQuery = graphql(`
  query Team($slug: String!, $reposPage: Int!, $servicesPage: Int!, $findingsPage: Int!) {
    team(slug: $slug) {
      ...TeamLink
      description
      members {
        ...Member
      }
      findings(pageNumber: $findingsPage) {
        totalCount
        items {
          ...Finding
          repo {
            ...RepoLink
          }
        }
      }
      serviceHealth(pageNumber: $servicesPage) {
        ...Services
      }
      repos(pageNumber: $reposPage) {
        totalCount
        items {
          ...RepoLink
          ...RepoFacts
          ...RepoStanding
        }
      }
    }
    advisoryCoverage {
      ...Coverage
    }
  }
`)

export function Team() {
  const { slug = "" } = useParams()
  const url = useUrlState()
  const [result, refetch] = useQuery({
    query: TeamQuery,
    variables: {
      slug,
      reposPage: url.page("repos"),
      servicesPage: url.page("services"),
      findingsPage: url.page("findings"),
    },
  })

  return (
    <Loaded result={result} onRetry={refetch}>
      {({ team, advisoryCoverage }) => {
        if (!team) return <Notice title="The catalog has no such team" />
        return (
          <>
            <div>
              <Title text={team.name}>
                <Link to={`/?team=${team.slug}`}>Filter its repos</Link>
                <Link to={`/status?team=${team.slug}`}>Watch its services</Link>
              </Title>
              {team.description && <p>{team.description}</p>}
              <Members members={team.members} />
            </div>
            <div className="columns">
              <Section title="Findings">
                <CoverageNote ecosystems={advisoryCoverage} />
                <Paged
                  page={team.findings}
                  noun={["finding"]}
                  param="findings"
                  empty={<Notice title="None were found" />}
                >
                  {(finding, index) => (
                    <FindingRow key={index} finding={finding}>
                      in <RepoLink repo={finding.repo} />
                    </FindingRow>
                  )}
                </Paged>
              </Section>
              <Section title="Health">
                <Services page={team.serviceHealth} />
              </Section>
            </div>
            <Section title="Repos">
              <Paged
                page={team.repos}
                noun={["repo"]}
                param="repos"
                empty={<Notice title="This team owns no repos" />}
              >
                {(repo) => <RepoRow key={repo.nodeId} repo={repo} />}
              </Paged>
            </Section>
          </>
        )
      }}
    </Loaded>
  )
}
