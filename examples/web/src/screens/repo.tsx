import { use } from "react"
import { useParams } from "react-router"
import { graphql } from "../generated/gql.ts"
import { useLiveQuery } from "../live-query.ts"
import { Dependencies } from "../parts/dependencies.tsx"
import { FindingRow } from "../parts/findings.tsx"
import { ConnectionBadge } from "../parts/health.tsx"
import { Owners } from "../parts/owners.tsx"
import { RepoFacts } from "../parts/repo-row.tsx"
import { Services } from "../parts/services.tsx"
import { Section, Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { ViewerContext } from "../viewer.tsx"

const RepoQuery = graphql(`
  query Repo($id: Long!, $servicesPage: Int!, $findingsPage: Int!, $canWrite: Boolean!) {
    githubRepo(id: $id) {
      ...RepoFacts
      ...Owners
      goneAt
      serviceHealth(pageNumber: $servicesPage) {
        ...Services
      }
      uncoveredEcosystems
      findings(pageNumber: $findingsPage) {
        totalCount
        items {
          ...Finding
        }
      }
      dependencySnapshot {
        ...Snapshot
      }
    }
    teams(pageSize: 100) @include(if: $canWrite) {
      ...Suggestions
    }
  }
`)

export function Repo() {
  const { id = "" } = useParams()
  const { canWrite } = use(ViewerContext)
  const url = useUrlState()
  const [result, refetch, connection] = useLiveQuery(
    RepoQuery,
    { id, canWrite, servicesPage: url.page("services"), findingsPage: url.page("findings") },
    id,
  )

  return (
    <Loaded result={result} onRetry={refetch}>
      {({ githubRepo: repo, teams }) => {
        if (!repo) return <Notice title="The catalog has no such repo" />
        const noFindings = repo.dependencySnapshot ? "None were found" : "Not scanned"
        return (
          <>
            <div>
              <Title text={repo.fullName}>
                <ConnectionBadge connection={connection} />
                <a href={repo.url}>Open on GitHub</a>
              </Title>
              <RepoFacts repo={repo} />
            </div>
            {repo.goneAt && <p role="note">GitHub no longer has this repo.</p>}
            <div className="columns">
              <Section title="Owners">
                <Owners repo={repo} suggestions={teams} onChange={() => refetch()} />
              </Section>
              <Section title="Health">
                <Services page={repo.serviceHealth} />
              </Section>
              <Section title="Findings">
                {repo.uncoveredEcosystems.length > 0 && (
                  <p role="note">Not checked: {repo.uncoveredEcosystems.join(", ")}.</p>
                )}
                <Paged
                  page={repo.findings}
                  noun={["finding"]}
                  param="findings"
                  empty={<Notice title={noFindings} />}
                >
                  {(finding, index) => <FindingRow key={index} finding={finding} />}
                </Paged>
              </Section>
              <Section title="Dependencies">
                <Dependencies snapshot={repo.dependencySnapshot} />
              </Section>
            </div>
          </>
        )
      }}
    </Loaded>
  )
}
