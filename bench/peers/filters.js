const lower = (text) => text.toLowerCase()

export const wordsOf = (search) => lower(search).match(/\S+/g) ?? []

/** One value is compared with `=`, which lets an index on the column also give the order. */
const isAnyOf = (column) => (values, bind) =>
  `${column} in (${values.map((value) => bind(lower(value))).join()})`

const CONDITIONS = {
  search: (search, bind) =>
    wordsOf(search)
      .map((word) => `search_text like ${bind(`%${word.replace(/[\\%_]/g, "\\$&")}%`)}`)
      .join(" and "),
  owners: isAnyOf("owner_key"),
  languages: isAnyOf("language_key"),
  licenses: isAnyOf("license_key"),
  topics: (topics, bind) =>
    `topic_keys @> array[${topics.map((each) => bind(lower(each))).join()}]`,
  minStars: (stars, bind) => `stargazers_count >= ${bind(stars)}`,
  maxStars: (stars, bind) => `stargazers_count <= ${bind(stars)}`,
  pushedAfter: (time, bind) => `coalesce(pushed_at, '-infinity') > ${bind(time)}`,
  isPrivate: (flag) => `is_private = ${flag}`,
  isArchived: (flag) => `is_archived = ${flag}`,
  isFork: (flag) => `is_fork = ${flag}`,
  team: (slug, bind) => `id in (select repo_id from team_repos
    where team_id = (select id from teams where slug_key = ${bind(lower(slug))}))`,
  hasTeam: (flag) => `${flag ? "" : "not"} exists (select from team_repos where repo_id = id)`,
}

/**
 * These stay unnamed, since a generic plan may walk the whole sorted list for a rare value. All
 * other filters, search included, measured as fast or faster when prepared.
 */
const SKEWED = ["topics", "minStars"]

/**
 * A filter as SQL, with one text for each shape of filter. `bind` adds a parameter to `values` and
 * returns its placeholder. Only the fields that the screens use are known.
 */
export const compileFilter = (filter = {}) => {
  const values = []
  const bind = (value) => `$${values.push(value)}`
  let where = "gone_at is null"
  for (const field in CONDITIONS) {
    if (filter[field] !== undefined) where += ` and ${CONDITIONS[field](filter[field], bind)}`
  }
  return { where, values, bind, prepare: SKEWED.every((field) => filter[field] === undefined) }
}
