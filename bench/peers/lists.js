import { Buffer } from "node:buffer"
import { query } from "./database.js"
import { compileFilter, wordsOf } from "./filters.js"

const SORT_KEYS = {
  CREATED_DESC: "created_at",
  CREATED_ASC: "created_at",
  UPDATED_DESC: "updated_at",
  PUSHED_DESC: "coalesce(pushed_at, '-infinity')",
  STARS_DESC: "stargazers_count",
  FORKS_DESC: "forks_count",
  NAME_ASC: "full_name_key",
}

const orderClause = (order) => {
  const direction = order.endsWith("_ASC") ? "asc" : "desc"
  return `${SORT_KEYS[order]} ${direction}, id ${direction}`
}

const relevanceClause = (phrase) => `case
    when name_key = ${phrase} or full_name_key = ${phrase} then 3
    when starts_with(name_key, ${phrase}) then 2
    when strpos(name_key, ${phrase}) > 0 then 1
    else 0 end desc, ${orderClause("STARS_DESC")}`

// The limit, and the first page's lack of an offset, are part of the text. As parameters they would
// make PostgreSQL plan a prepared statement anew for each call.

export const selectPage = (columns, { filter, orderBy, pageNumber, pageSize }) => {
  const { where, values, bind, prepare } = compileFilter(filter)
  const order = orderBy ?? (filter?.search ? "RELEVANCE" : "CREATED_DESC")
  const sorting =
    order === "RELEVANCE"
      ? relevanceClause(bind(wordsOf(filter.search).join(" ")))
      : orderClause(order)
  const offset = pageNumber > 1 ? `offset ${bind((pageNumber - 1) * pageSize)}` : ""
  return query(
    `select ${columns} from github_repos where ${where}
      order by ${sorting} limit ${pageSize} ${offset}`,
    values,
    prepare,
  )
}

/** The made-up times are whole seconds, and no other sort key ends in a capital. */
const withMicroseconds = (key) => String(key).replace(/Z$/, ".000000Z")

/** Cursors have Repodex's format, so both servers can be sent the same ones. Each is made on demand. */
export const selectConnection = async (columns, args) => {
  const { filter, orderBy: order = "CREATED_DESC", first = 20, after } = args
  const { where, values, bind, prepare } = compileFilter(filter)
  const [, ...position] = after ? Buffer.from(after, "base64url").toString().split("\0") : []
  const range = after
    ? `and (${SORT_KEYS[order]}, id) ${order.endsWith("_ASC") ? ">" : "<"} (${position.map(bind).join()})`
    : ""
  const rows = await query(
    `select ${columns}, ${SORT_KEYS[order]} as key from github_repos where ${where} ${range}
      order by ${orderClause(order)} limit ${first + 1}`,
    values,
    prepare,
  )
  const cursorOf = ({ key, id }) =>
    Buffer.from(`${order}\0${withMicroseconds(key)}\0${id}`).toString("base64url")
  return { nodes: rows.slice(0, first), hasNextPage: rows.length > first, cursorOf }
}

// This server keeps no tallies, so a count or a facet reads the repos that match.

export const countRepos = async (filter) => {
  const { where, values, prepare } = compileFilter(filter)
  const text = `select count(*)::int from github_repos where ${where}`
  return (await query(text, values, prepare))[0].count
}

const FACETS = {
  owners: { from: "github_repos", key: "owner_key", label: "owner" },
  languages: { from: "github_repos", key: "language_key", label: "language" },
  licenses: { from: "github_repos", key: "license_key", label: "license" },
  topics: { from: "github_repos, unnest(topic_keys) as topic", key: "topic", label: "topic" },
}

export const countFacet = (facet, { filter, limit }) => {
  const { from, key, label } = FACETS[facet]
  const { where, values, prepare } = compileFilter(filter)
  return query(
    `select min(${label} collate "C") as value, count(*)::int from ${from}
      where ${where} and ${key} is not null
      group by ${key} order by count(*) desc, ${key} collate "C" limit ${limit}`,
    values,
    prepare,
  )
}
