import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import { PackageLink } from "../parts/links.tsx"
import { NoMatch } from "../ui/filters.tsx"
import { Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { SearchBox } from "../ui/search-box.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"

const PackagesQuery = graphql(`
  query Packages($search: String!, $page: Int!) {
    packages(search: $search, pageNumber: $page) {
      totalCount
      items {
        nodeId
        ecosystem
        name
        repoCount
        versionCount
      }
    }
  }
`)

export function Packages() {
  const url = useUrlState()
  const search = url.text("search")
  const [result, refetch] = useQuery({
    query: PackagesQuery,
    variables: { search, page: url.page() },
  })
  const empty = search ? <NoMatch /> : <Notice title="No dependencies are on record" />

  return (
    <>
      <Title text="Packages">
        <SearchBox label="Search packages" />
      </Title>
      <Loaded result={result} onRetry={refetch}>
        {({ packages }) => (
          <Paged page={packages} noun={["package"]} empty={empty}>
            {({ nodeId, ecosystem, name, repoCount, versionCount }) => (
              <li key={nodeId}>
                <h3>
                  <PackageLink ecosystem={ecosystem} name={name} /> <small>{ecosystem}</small>
                </h3>
                <small>
                  {count(repoCount, "repo")}, {count(versionCount, "version")}
                </small>
              </li>
            )}
          </Paged>
        )}
      </Loaded>
    </>
  )
}
