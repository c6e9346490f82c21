import { useQuery } from "urql"
import { Facet } from "./facet.tsx"
import { graphql } from "./generated/gql.ts"
import type { RepoSummaryFragment } from "./generated/graphql.ts"
import { RepoList } from "./repo-list.tsx"
import { Empty, Failure, Loading } from "./states.tsx"

// Choosing a second language or owner widens the list, so each is counted without its own choice.
const CountsQuery = graphql(`
  query Counts(
    $filter: GitHubRepoFilter!
    $anyLanguage: GitHubRepoFilter!
    $anyOwner: GitHubRepoFilter!
  ) {
    githubRepos(filter: $filter) {
      totalCount
    }
    byLanguage: githubRepoFacets(filter: $anyLanguage, limit: 7) {
      languages {
        ...Count
      }
    }
    byOwner: githubRepoFacets(filter: $anyOwner, limit: 5) {
      owners {
        ...Count
      }
    }
    byTopic: githubRepoFacets(filter: $filter, limit: 7) {
      topics {
        ...Count
      }
    }
  }
`)

export type Choices = Record<"languages" | "owners" | "topics", string[]>

interface Props {
  search: string
  choices: Choices
  onChoose: (choices: Choices) => void
  onClear: () => void
  onOpen: (repo: RepoSummaryFragment) => void
}

export function Catalog({ search, choices, onChoose, onClear, onOpen }: Props) {
  const filter = { search, ...choices }
  const [{ data, error, fetching }, refetch] = useQuery({
    query: CountsQuery,
    variables: {
      filter,
      anyLanguage: { ...filter, languages: [] },
      anyOwner: { ...filter, owners: [] },
    },
  })
  const total = data?.githubRepos.totalCount
  const isFiltered = Object.values(filter).some((part) => part.length > 0)

  const facet = (name: keyof Choices) => ({
    chosen: choices[name],
    onChange: (values: string[]) => onChoose({ ...choices, [name]: values }),
  })

  const results = () => {
    if (error) return fetching ? <Loading /> : <Failure error={error} onRetry={refetch} />
    if (total !== 0) {
      return <RepoList key={JSON.stringify(filter)} filter={filter} onOpen={onOpen} />
    }
    return isFiltered ? (
      <Empty title="No repos match">
        <p>Try fewer words or fewer filters.</p>
        <button onClick={onClear}>Clear search and filters</button>
      </Empty>
    ) : (
      <Empty title="The catalog is empty">
        <p>
          Fill it with <code>npx repodex import repos.json</code>
        </p>
      </Empty>
    )
  }

  return (
    <div className="catalog">
      <aside aria-label="Filters">
        <Facet title="Language" counts={data?.byLanguage.languages} {...facet("languages")} />
        <Facet title="Owner" counts={data?.byOwner.owners} {...facet("owners")} />
        <Facet title="Topic" counts={data?.byTopic.topics} {...facet("topics")} />
      </aside>
      <main>
        <p className="caption" role="status">
          {total !== undefined && `${total.toLocaleString()} ${total === 1 ? "repo" : "repos"}`}
        </p>
        {results()}
      </main>
    </div>
  )
}
