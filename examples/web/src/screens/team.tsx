import { Link, useParams } from "react-router"
import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { CoverageNote } from "../parts/coverage.tsx"
import { FindingRow } from "../parts/findings.tsx"
import { StateBadge } from "../parts/health.tsx"
import { RepoLink } from "../parts/links.tsx"
import { Members } from "../parts/members.tsx"
import { RepoRow } from "../parts/repo-row.tsx"
import { Section, Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"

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
      healthState
      repos(pageNumber: $reposPage) {
        totalCount
        items {
          ...RepoLink
          ...RepoFacts
          ...RepoStanding
        }
      }
    }
    services(filter: { teams: [$slug], states: [DOWN, WARNING] }, pageNumber: $servicesPage) {
      totalCount
      items {
        nodeId
        name
        state
      }
    }
    unscanned: githubRepos(filter: { team: $slug, hasSnapshot: false }) {
      totalCount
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
    // The cache would answer null for a team that it has only in part, as if there were none.
    requestPolicy: "network-only",
    variables: {
      slug,
      reposPage: url.page("repos"),
      servicesPage: url.page("services"),
      findingsPage: url.page("findings"),
    },
  })

  return (
    <Loaded result={result} onRetry={refetch}>
      {({ team, services, unscanned, advisoryCoverage }) => {
        if (!team) return <Notice title="The catalog has no such team" />
        const noTrouble = team.healthState ? "All are up" : "No service has reported"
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
                {unscanned.totalCount > 0 && (
                  <p role="note">
                    Not scanned: {count(unscanned.totalCount, "repo")} of this team.
                  </p>
                )}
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
              <Section title="Services in trouble">
                <Paged
                  page={services}
                  noun={["service"]}
                  param="services"
                  empty={<Notice title={noTrouble} />}
                >
                  {({ nodeId, name, state }) => (
                    <li key={nodeId}>
                      <span>{name}</span> <StateBadge state={state} />
                    </li>
                  )}
                </Paged>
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
