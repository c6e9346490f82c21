import { Link, useParams } from "react-router"
import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import type { VersionFragment } from "../generated/graphql.ts"
import { RepoLink, TeamLinks } from "../parts/links.tsx"
import { Badge } from "../ui/badge.tsx"
import { NoMatch } from "../ui/filters.tsx"
import { Section, Title } from "../ui/headings.tsx"
import { Paged, Rest } from "../ui/paged.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"

const PackageQuery = graphql(`
  query Package($ecosystem: String!, $name: String!, $version: String, $page: Int!) {
    package(ecosystem: $ecosystem, name: $name) {
      nodeId
      name
      repoCount
      versionCount
      versions(limit: 100) {
        ...Version
      }
    }
    packageUsages(
      package: { ecosystem: $ecosystem, name: $name, version: $version }
      pageNumber: $page
    ) {
      totalCount
      items {
        manifestPath
        dependency {
          version
        }
        repo {
          ...RepoLink
          teams {
            ...TeamLink
          }
        }
      }
    }
  }

  fragment Version on PackageVersion {
    version
    repoCount
  }
`)

export function Package() {
  const { ecosystem = "", name = "" } = useParams()
  const url = useUrlState()
  const version = url.text("version") || null
  const [result, refetch] = useQuery({
    query: PackageQuery,
    variables: { ecosystem, name, version, page: url.page() },
  })

  return (
    <Loaded result={result} onRetry={refetch}>
      {({ package: found, packageUsages }) => {
        if (!found) return <Notice title="No repo uses this package" />
        return (
          <>
            <Title text={found.name}>
              <Badge>{ecosystem}</Badge>
              <small>Used by {count(found.repoCount, "repo")}</small>
            </Title>
            <div className="columns">
              <Section title="Versions in use">
                <VersionChart versions={found.versions} />
                <Rest shown={found.versions.length} total={found.versionCount} />
              </Section>
              <Section title={version ? `Who may use ${version}` : "Who uses it"}>
                {version && (
                  <p className="muted">
                    A version that cannot be compared may be listed too.{" "}
                    <Link to={url.with("version", [])}>Show all versions</Link>
                  </p>
                )}
                <Paged page={packageUsages} noun={["use"]} empty={<NoMatch />}>
                  {({ repo, manifestPath, dependency }, index) => (
                    <li key={index}>
                      <div>
                        <RepoLink repo={repo} />
                        <p className="facts">
                          <span>{manifestPath}</span>
                          <TeamLinks teams={repo.teams} />
                        </p>
                      </div>
                      <small>{dependency.version ?? "Unknown version"}</small>
                    </li>
                  )}
                </Paged>
              </Section>
            </div>
          </>
        )
      }}
    </Loaded>
  )
}

/** A list whose bars only draw the numbers beside them, so a screen reader misses nothing. */
function VersionChart({ versions }: { versions: VersionFragment[] }) {
  const url = useUrlState()
  const most = Math.max(...versions.map(({ repoCount }) => repoCount))
  return (
    <ul className="chart">
      {versions.map(({ version, repoCount }) => (
        <li key={version}>
          {version === null ? (
            <span>Unknown</span>
          ) : (
            <Link
              to={url.with("version", [version])}
              aria-current={version === url.text("version")}
            >
              {version}
            </Link>
          )}
          <div className="bar" style={{ width: `${(100 * repoCount) / most}%` }} />
          <small>{count(repoCount, "repo")}</small>
        </li>
      ))}
    </ul>
  )
}
