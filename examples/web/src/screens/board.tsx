import { graphql } from "../generated/gql.ts"
import { useLiveQuery } from "../live-query.ts"
import { ConnectionBadge, stateOptions, STATES } from "../parts/health.tsx"
import { ServiceCard } from "../parts/service-card.tsx"
import { Facet, Filters, MoreOptions, NoMatch, useFacetSize } from "../ui/filters.tsx"
import { Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { SearchBox } from "../ui/search-box.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { MyTeamsLink } from "../viewer.tsx"

const BoardQuery = graphql(`
  query Board(
    $search: String!
    $teams: [String!]!
    $states: [ServiceState!]!
    $page: Int!
    $facetSize: Int!
  ) {
    services(filter: { search: $search, teams: $teams, states: $states }, pageNumber: $page) {
      totalCount
      items {
        ...Service
      }
    }
    DOWN: services(filter: { search: $search, teams: $teams, states: [DOWN] }) {
      totalCount
    }
    WARNING: services(filter: { search: $search, teams: $teams, states: [WARNING] }) {
      totalCount
    }
    UP: services(filter: { search: $search, teams: $teams, states: [UP] }) {
      totalCount
    }
    teams(pageSize: $facetSize) {
      totalCount
      items {
        ...TeamLink
      }
    }
  }
`)

export function Board() {
  const url = useUrlState()
  const filter = {
    search: url.text("search"),
    teams: url.list("team"),
    states: url.among("state", STATES),
  }
  const facetSize = useFacetSize()
  const [result, refetch, connection] = useLiveQuery(BoardQuery, {
    ...filter,
    page: url.page(),
    facetSize,
  })
  const teams = result.data?.teams
  const isFiltered = Object.values(filter).some(({ length }) => length > 0)
  const empty = isFiltered ? <NoMatch /> : <Notice title="No service has reported" />

  return (
    <>
      <Title text="Status">
        <ConnectionBadge connection={connection} />
        <MyTeamsLink>My teams' services</MyTeamsLink>
        <SearchBox label="Search services" />
      </Title>
      <div className="filtered">
        <Filters>
          <Facet title="State" param="state" options={stateOptions(result.data)} />
          <Facet
            title="Team"
            param="team"
            options={teams?.items.map(({ slug, name }) => ({ value: slug, label: name }))}
          >
            {teams && teams.totalCount > facetSize && <MoreOptions />}
          </Facet>
        </Filters>
        <Loaded result={result} onRetry={refetch}>
          {({ services }) => (
            <Paged page={services} noun={["service"]} layout="cards" empty={empty}>
              {(service) => (
                <ServiceCard key={service.nodeId} service={service} onRetired={() => refetch()} />
              )}
            </Paged>
          )}
        </Loaded>
      </div>
    </>
  )
}
