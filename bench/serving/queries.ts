export const WORK_NAMES = ["one", "page", "nested", "save"] as const

export type WorkName = (typeof WORK_NAMES)[number]

/** PostGraphile generates an API of its own. The other peers serve Repodex's. */
export type Dialect = "repodex" | "postgraphile"

const FIELDS =
  "owner name fullName description language stargazersCount forksCount isPrivate createdAt updatedAt"

const RELATIONS = `teams { slug name members { name email } }
  serviceHealth { items { serviceName hostName timestamp status {
    ... on ServiceUp { state upTimeSeconds numberOfProcesses }
    ... on ServiceWarning { state message }
    ... on ServiceDown { state } } } }`

const page = (name: WorkName, relations = ""): string => `query ${name}($pageNumber: Int!) {
  githubRepos(pageNumber: $pageNumber, pageSize: 20) { items { id ${FIELDS} ${relations} } } }`

export const QUERIES: Record<WorkName, string> = {
  one: `query one($id: Long!) { githubRepo(id: $id) { id ${FIELDS} } }`,
  page: page("page"),
  nested: page("nested", RELATIONS),
  save: `mutation save($input: GitHubRepoInput!) { saveGitHubRepo(input: $input) { id ${FIELDS} } }`,
}

// The aliases give Repodex's names. A field aliased `only` is a wrapper that Repodex lacks.

const POSTGRAPHILE_RELATIONS = `teams: teamReposByRepoId { only: nodes { only: teamByTeamId {
    slug name members: teamMembersByTeamId(orderBy: POSITION_ASC) { only: nodes { name email } } } } }
  serviceHealth: latestServiceEventsByRepoId(first: 20, orderBy: PRIMARY_KEY_ASC) {
    items: nodes { serviceName hostName timestamp: occurredAt status } }`

const postgraphilePage = (name: WorkName, relations = ""): string => `query ${name}($offset: Int!) {
  items: repoPageList(skip: $offset) { id: rowId ${FIELDS} ${relations} } }`

export const POSTGRAPHILE_QUERIES: Record<WorkName, string> = {
  one: `query one($id: BigInt!) { githubRepo: githubRepoByRowId(rowId: $id) { id: rowId ${FIELDS} } }`,
  page: postgraphilePage("page"),
  nested: postgraphilePage("nested", POSTGRAPHILE_RELATIONS),
  save: `mutation save($input: SaveRepoInput!) {
    saveGitHubRepo: saveRepo(input: $input) { only: result { id: rowId ${FIELDS} } } }`,
}
