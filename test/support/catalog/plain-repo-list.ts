// A plain sort and filter, written from the schema's descriptions and sharing no code with the
// product. The in-memory fake is built on it, and the real repositories are held to it.

const lower = (text) => text?.toLowerCase().replaceAll("ς", "σ")
const searchable = (text) => lower(text)?.normalize("NFC")
const ifSet = (wanted, holds) => wanted === undefined || holds(wanted)

export const matches = (repo, filter) =>
  (filter.includeGone || repo.goneAt === null) &&
  !(filter.hidesPrivate && repo.isPrivate) &&
  (filter.words ?? []).every((word) =>
    [repo.fullName, repo.description, ...repo.topics].some((text) =>
      searchable(text)?.includes(word),
    ),
  ) &&
  ifSet(filter.owners, (owners) => owners.includes(lower(repo.owner))) &&
  ifSet(filter.languages, (languages) => languages.includes(lower(repo.language))) &&
  ifSet(filter.licenses, (licenses) => licenses.includes(lower(repo.license))) &&
  ifSet(filter.topics, (topics) =>
    topics.every((topic) => repo.topics.map(lower).includes(topic)),
  ) &&
  ifSet(filter.minStars, (stars) => repo.stargazersCount >= stars) &&
  ifSet(filter.maxStars, (stars) => repo.stargazersCount <= stars) &&
  ifSet(filter.pushedAfter, (instant) => repo.pushedAt !== null && repo.pushedAt > instant) &&
  ifSet(filter.pushedBefore, (instant) => repo.pushedAt !== null && repo.pushedAt < instant) &&
  ifSet(filter.notPushedSince, (instant) => repo.pushedAt === null || repo.pushedAt < instant) &&
  ["isPrivate", "isArchived", "isFork"].every((flag) =>
    ifSet(filter[flag], (is) => repo[flag] === is),
  )

const relevance = (repo, phrase) => {
  const name = searchable(repo.name)
  const isExact = name === phrase || lower(repo.fullName) === phrase
  return 3 - [isExact, name.startsWith(phrase), name.includes(phrase), true].indexOf(true)
}

export const sortValues = (repo, { order, filter }) => [
  ...{
    RELEVANCE: () => [relevance(repo, filter.words.join(" ")), repo.stargazersCount],
    CREATED_DESC: () => [repo.createdAt],
    CREATED_ASC: () => [repo.createdAt],
    UPDATED_DESC: () => [repo.updatedAt],
    PUSHED_DESC: () => [repo.pushedAt ?? "-infinity"],
    PUSHED_ASC: () => [repo.pushedAt ?? "-infinity"],
    STARS_DESC: () => [repo.stargazersCount],
    FORKS_DESC: () => [repo.forksCount],
    NAME_ASC: () => [lower(repo.fullName)],
  }[order](),
  repo.id,
]

const compareText = (left, right) => Buffer.compare(Buffer.from(left), Buffer.from(right))

/** Negative if `left` comes first. `right` may hold numbers as text, as a position does. */
export const compareValues = (left, right, { order }) => {
  const differences = left.map((value, index) =>
    typeof value === "string"
      ? compareText(value, right[index])
      : Number(BigInt(value) - BigInt(right[index])),
  )
  return (differences.find(Boolean) ?? 0) * (order.endsWith("_ASC") ? 1 : -1)
}

export const plainList = (repos, query) =>
  repos
    .filter((repo) => matches(repo, query.filter))
    .sort((left, right) => compareValues(sortValues(left, query), sortValues(right, query), query))

export const plainFacet = (repos, facet) => {
  const counts = new Map()
  for (const repo of repos) {
    const values = {
      owners: [repo.owner],
      languages: [repo.language],
      licenses: [repo.license],
      topics: [...new Set(repo.topics.map(lower))],
      teams: repo.teams,
    }[facet]
    for (const value of values.filter(Boolean)) {
      counts.set(lower(value), { value, count: (counts.get(lower(value))?.count ?? 0) + 1 })
    }
  }
  return [...counts.values()].sort(
    (a, b) => b.count - a.count || compareText(lower(a.value), lower(b.value)),
  )
}
