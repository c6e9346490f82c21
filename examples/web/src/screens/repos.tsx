import { use } from "react"
import { useQuery } from "urql"
import { graphql } from "../generated/gql.ts"
import type { CountFragment, GitHubRepoFilter } from "../generated/graphql.ts"
import { stateOptions, STATES } from "../parts/health.tsx"
import { hasStanding, PublicRepoRow, RepoRow } from "../parts/repo-row.tsx"
import { Facet, Filters, MoreOptions, NoMatch, useFacetSize } from "../ui/filters.tsx"
import { Title } from "../ui/headings.tsx"
import { Paged } from "../ui/paged.tsx"
import { SearchBox } from "../ui/search-box.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { useUrlState } from "../url-state.ts"
import { MyTeamsLink, ViewerContext } from "../viewer.tsx"

const ReposQuery = graphql(`
  query Repos(
    $canRead: Boolean!
    $page: Int!
    $orderBy: GitHubRepoOrder!
    $limit: Int!
    $filter: GitHubRepoFilter!
    $anyLanguage: GitHubRepoFilter!
    $anyOwner: GitHubRepoFilter!
    $anyTeam: GitHubRepoFilter!
    $unowned: GitHubRepoFilter!
    $down: GitHubRepoFilter!
    $warning: GitHubRepoFilter!
    $up: GitHubRepoFilter!
    $critical: GitHubRepoFilter!
    $high: GitHubRepoFilter!
    $flawed: GitHubRepoFilter!
  ) {
    githubRepos(filter: $filter, orderBy: $orderBy, pageNumber: $page) {
      totalCount
      items {
        ...RepoLink
        ...RepoFacts
        ...RepoStanding @include(if: $canRead)
      }
    }
    byLanguage: githubRepoFacets(filter: $anyLanguage, limit: $limit) {
      languages {
        ...Count
      }
    }
    byOwner: githubRepoFacets(filter: $anyOwner, limit: $limit) {
      owners {
        ...Count
      }
    }
    byTopic: githubRepoFacets(filter: $filter, limit: $limit) {
      topics {
        ...Count
      }
    }
    byTeam: githubRepoFacets(filter: $anyTeam, limit: $limit) @include(if: $canRead) {
      teams {
        ...Count
      }
    }
    unowned: githubRepos(filter: $unowned) @include(if: $canRead) {
      totalCount
    }
    DOWN: githubRepos(filter: $down) @include(if: $canRead) {
      totalCount
    }
    WARNING: githubRepos(filter: $warning) @include(if: $canRead) {
      totalCount
    }
    UP: githubRepos(filter: $up) @include(if: $canRead) {
      totalCount
    }
    critical: githubRepos(filter: $critical) @include(if: $canRead) {
      totalCount
    }
    high: githubRepos(filter: $high) @include(if: $canRead) {
      totalCount
    }
    flawed: githubRepos(filter: $flawed) @include(if: $canRead) {
      totalCount
    }
  }

  fragment Count on FacetCount {
    value
    count
  }
`)

export function Repos() {
  const { canRead } = use(ViewerContext)
  const url = useUrlState()
  const facetSize = useFacetSize()
  const [minSeverity] = url.among("findings", ["CRITICAL", "HIGH", "UNRATED"])
  const filter: GitHubRepoFilter = {
    search: url.text("search").trim(),
    languages: url.list("language"),
    owners: url.list("owner"),
    topics: url.list("topic"),
    ...(canRead && {
      teams: url.list("team"),
      hasTeam: url.text("ownership") === "none" ? false : undefined,
      healthStates: url.among("health", STATES),
      hasFinding: minSeverity && { minSeverity },
    }),
  }
  const isFiltered = Object.values(filter).some((part) => part !== undefined && String(part) !== "")

  const [result, refetch] = useQuery({
    query: ReposQuery,
    variables: {
      canRead,
      page: url.page(),
      orderBy: filter.search ? "RELEVANCE" : "STARS_DESC",
      // One more than is shown tells whether there are more.
      limit: facetSize + 1,
      filter,
      // A second choice in one facet widens the list, so each is counted without its own choice.
      anyLanguage: { ...filter, languages: [] },
      anyOwner: { ...filter, owners: [] },
      anyTeam: { ...filter, teams: [] },
      unowned: { ...filter, hasTeam: false },
      down: { ...filter, healthStates: ["DOWN"] },
      warning: { ...filter, healthStates: ["WARNING"] },
      up: { ...filter, healthStates: ["UP"] },
      critical: { ...filter, hasFinding: { minSeverity: "CRITICAL" } },
      high: { ...filter, hasFinding: { minSeverity: "HIGH" } },
      flawed: { ...filter, hasFinding: { minSeverity: "UNRATED" } },
    },
  })
  const { data } = result

  return (
    <>
      <Title text="Repos">
        <MyTeamsLink>My teams' repos</MyTeamsLink>
        <SearchBox label="Search repos" />
      </Title>
      {!canRead && (
        <p role="note">
          These are the public repos. Private ones, teams, health and findings need a token that may
          read, as do the other screens and the filters by them.
        </p>
      )}
      <div className="filtered">
        <Filters>
          {canRead && (
            <>
              <Facet title="Health" param="health" options={stateOptions(data)} />
              <Facet
                title="Findings"
                param="findings"
                type="radio"
                options={[
                  { value: "", label: "With or without" },
                  { value: "CRITICAL", label: "Critical", count: data?.critical?.totalCount },
                  { value: "HIGH", label: "High or worse", count: data?.high?.totalCount },
                  { value: "UNRATED", label: "Any finding", count: data?.flawed?.totalCount },
                ]}
              />
              <TopFacet title="Team" param="team" counts={data?.byTeam?.teams} />
              <Facet
                title="Ownership"
                param="ownership"
                options={[{ value: "none", label: "No team", count: data?.unowned?.totalCount }]}
              />
            </>
          )}
          <TopFacet title="Language" param="language" counts={data?.byLanguage.languages} />
          <TopFacet title="Owner" param="owner" counts={data?.byOwner.owners} />
          <TopFacet title="Topic" param="topic" counts={data?.byTopic.topics} />
        </Filters>
        <Loaded result={result} onRetry={refetch}>
          {({ githubRepos }) => (
            <Paged
              page={githubRepos}
              noun={["repo"]}
              empty={isFiltered ? <NoMatch /> : <NoRepos />}
            >
              {(repo) =>
                hasStanding(repo) ? (
                  <RepoRow key={repo.nodeId} repo={repo} />
                ) : (
                  <PublicRepoRow key={repo.nodeId} repo={repo} />
                )
              }
            </Paged>
          )}
        </Loaded>
      </div>
    </>
  )
}

function TopFacet(props: { title: string; param: string; counts: CountFragment[] | undefined }) {
  const { counts = [], ...facet } = props
  const size = useFacetSize()
  return (
    <Facet {...facet} options={counts.slice(0, size)}>
      {counts.length > size && <MoreOptions />}
    </Facet>
  )
}

function NoRepos() {
  return (
    <Notice title="There are no repos to show">
      <p>
        Fill the catalog with <code>repodex serve --org NAME</code>
      </p>
    </Notice>
  )
}
