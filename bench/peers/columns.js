/** The column behind each field of a repo. */
export const COLUMNS = {
  id: "id",
  owner: "owner",
  name: "name",
  fullName: "full_name",
  description: "description",
  language: "language",
  stargazersCount: "stargazers_count",
  forksCount: "forks_count",
  isPrivate: "is_private",
  createdAt: "created_at",
  updatedAt: "updated_at",
  topics: "topics",
  license: "license",
  homepage: "homepage",
  defaultBranch: "default_branch",
  openIssuesCount: "open_issues_count",
  isArchived: "is_archived",
  isFork: "is_fork",
  pushedAt: "pushed_at",
}

const selectLists = new WeakMap()

/** The select list for the fields that a query names below this field, worked out once for it. */
export const selectedColumns = ({ fieldNodes: [node], fragments }) => {
  if (!selectLists.has(node)) {
    const names = new Set(["id", ...namesBelow(node, fragments)])
    const columns = Object.entries(COLUMNS).filter(([field]) => names.has(field))
    selectLists.set(node, columns.map(([field, column]) => `${column} as "${field}"`).join())
  }
  return selectLists.get(node)
}

const RELATIONS = ["teams", "serviceHealth"]

const namesBelow = ({ selectionSet }, fragments) =>
  (selectionSet?.selections ?? []).flatMap((node) => {
    const name = node.name?.value
    if (node.kind === "FragmentSpread") return namesBelow(fragments[name], fragments)
    return RELATIONS.includes(name) ? [] : [name, ...namesBelow(node, fragments)]
  })
