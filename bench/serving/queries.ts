// The query texts of a portal's components, a few for each screen.

/** From a link in a menu to a repo's whole page. */
const SELECTIONS = [
  "id fullName",
  "id fullName description language stargazersCount pushedAt",
  `id owner name fullName description language stargazersCount forksCount isPrivate isArchived
    topics license updatedAt`,
  `id owner name fullName description language stargazersCount forksCount isPrivate createdAt
    updatedAt topics license homepage defaultBranch openIssuesCount isArchived isFork pushedAt`,
]

const RELATIONS = [
  "teams { slug members { name } } serviceHealth { items { serviceName status { __typename } } }",
  `teams { slug name members { name email } }
    serviceHealth { items { serviceName hostName timestamp status {
      ... on ServiceUp { state upTimeSeconds numberOfProcesses }
      ... on ServiceWarning { state message }
      ... on ServiceDown { state } } } }`,
]

const FACETS = [
  "languages { value count }",
  "languages { value count } topics { value count }",
  "owners { value count } languages { value count } licenses { value count } topics { value count }",
]

/** The operation once for each selection, which it spreads as `...Repo`. */
const withEachSelection = (operation: string): string[] =>
  SELECTIONS.map((fields) => `${operation} fragment Repo on GitHubRepo { ${fields} }`)

const pageQueries = (page: string, beside = ""): string[] =>
  withEachSelection(`query Page($filter: GitHubRepoFilter, $orderBy: GitHubRepoOrder,
    $pageNumber: Int = 1, $pageSize: Int = 20) {
    githubRepos(filter: $filter, orderBy: $orderBy, pageNumber: $pageNumber, pageSize: $pageSize) {
      ${page} } ${beside} }`)

const connectionQuery = (items: string): string =>
  `query Connection($filter: GitHubRepoFilter, $orderBy: GitHubRepoOrder, $first: Int, $after: String) {
    githubRepoConnection(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      ${items} pageInfo { hasNextPage endCursor } } }`

export const BY_ID: readonly string[] = withEachSelection(
  "query Repo($id: Long!) { githubRepo(id: $id) { ...Repo } }",
)

export const PAGE: readonly string[] = pageQueries("items { ...Repo }")

export const COUNTED_PAGE: readonly string[] = pageQueries("totalCount items { ...Repo }")

export const FACETED_PAGE: readonly string[] = FACETS.flatMap((facets) =>
  pageQueries(
    "totalCount items { ...Repo }",
    `githubRepoFacets(filter: $filter, limit: 10) { ${facets} }`,
  ),
)

export const NESTED_PAGE: readonly string[] = RELATIONS.flatMap((relations) =>
  pageQueries(`items { ...Repo ${relations} }`),
)

export const CONNECTION: readonly string[] = [
  "nodes { ...Repo }",
  "edges { node { ...Repo } }",
  "edges { cursor node { ...Repo } }",
].flatMap((items) => withEachSelection(connectionQuery(items)))

export const PAGE_INFO: string = connectionQuery("")

export const SAVE: readonly string[] = withEachSelection(
  "mutation Save($input: GitHubRepoInput!) { saveGitHubRepo(input: $input) { ...Repo } }",
)
