import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { CoverageNote } from "../parts/coverage.tsx"
import { SeverityBadge } from "../parts/findings.tsx"
import { AdvisoryLink } from "../parts/links.tsx"
import { Facet, Filters, NoMatch } from "../ui/filters.tsx"
import { Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { SearchBox } from "../ui/search-box.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"

const AdvisoriesQuery = graphql(`
  query Advisories($filter: FindingFilter!, $page: Int!) {
    advisories(filter: $filter, pageNumber: $page) {
      totalCount
      items {
        nodeId
        id
        summary
        severity
        repoCount
      }
    }
    advisoryCoverage {
      ...Coverage
    }
  }
`)

const SEVERITIES = [
  { value: "", label: "Any severity" },
  { value: "CRITICAL", label: "Critical" },
  { value: "HIGH", label: "High or worse" },
  { value: "MODERATE", label: "Moderate or worse" },
]

const VERDICTS = [
  { value: "", label: "Sure or not" },
  { value: "AFFECTED", label: "Affected" },
  { value: "UNKNOWN", label: "Unsure" },
]

export function Advisories() {
  const url = useUrlState()
  const filter = {
    advisory: url.text("search").trim() || undefined,
    minSeverity: url.among("severity", ["CRITICAL", "HIGH", "MODERATE"])[0],
    verdict: url.among("verdict", ["AFFECTED", "UNKNOWN"])[0],
  }
  const [result, refetch] = useQuery({
    query: AdvisoriesQuery,
    variables: { filter, page: url.page() },
  })
  const isFiltered = Object.values(filter).some(Boolean)
  const empty = isFiltered ? <NoMatch /> : <Notice title="No known advisory matches a repo" />

  return (
    <>
      <Title text="Advisories">
        <SearchBox label="Find a whole CVE or GHSA id" />
      </Title>
      <div className="filtered">
        <Filters>
          <Facet title="Severity" param="severity" type="radio" options={SEVERITIES} />
          <Facet title="Verdict" param="verdict" type="radio" options={VERDICTS} />
        </Filters>
        <Loaded result={result} onRetry={refetch}>
          {({ advisories, advisoryCoverage }) => (
            <>
              <CoverageNote ecosystems={advisoryCoverage} />
              <Paged page={advisories} noun={["advisory", "advisories"]} empty={empty}>
                {({ nodeId, id, summary, severity, repoCount }) => (
                  <li key={nodeId}>
                    <div>
                      <h3>
                        <AdvisoryLink id={id} />{" "}
                        <small>
                          in {count(repoCount, "repo")}
                          {filter.verdict && ", sure or not"}
                        </small>
                      </h3>
                      <p>{summary}</p>
                    </div>
                    <SeverityBadge severity={severity} />
                  </li>
                )}
              </Paged>
            </>
          )}
        </Loaded>
      </div>
    </>
  )
}
