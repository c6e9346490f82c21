import { COLUMNS } from "./columns.js"
import { query } from "./database.js"

export const findRepo = async (columns, id) =>
  (await query(`select ${columns} from github_repos where id = $1`, [id]))[0] ?? null

/** What a new repo gets for the columns that its input leaves out. */
const DEFAULTS = {
  topics: [],
  topic_keys: [],
  open_issues_count: 0,
  is_private: false,
  is_archived: false,
  is_fork: false,
}

/** One upsert, with a text for each set of fields given. A field that is left out stays. */
export const saveRepo = async (columns, input) => {
  const given = rowOf(input)
  const row = { ...DEFAULTS, ...given }
  const names = Object.keys(row)
  const changes = Object.keys(given)
    .filter((name) => name !== "id" && name !== "created_at")
    .map((name) =>
      name === "search_text" && !input.topics
        ? `${name} = lower(array_to_string(excluded.${name} || stored.topics, e'\\n'))`
        : `${name} = excluded.${name}`,
    )
  const [saved] = await query(
    `insert into github_repos as stored (${names.join()})
      values (${names.map((_, index) => `$${index + 1}`).join()})
      on conflict (id) do update set ${changes.join()}, gone_at = null
      returning ${columns}`,
    Object.values(row),
  )
  return saved
}

/** The input's columns, with those that Repodex derives from them. */
const rowOf = (input) => {
  const { owner, name, fullName, description, language, license, topics } = input
  const row = {
    full_name_key: fullName.toLowerCase(),
    name_key: name.toLowerCase(),
    owner_key: owner.toLowerCase(),
    language_key: language?.toLowerCase() ?? null,
    search_text: [fullName, description ?? "", ...(topics ?? [])].join("\n").toLowerCase(),
  }
  if (license !== undefined) row.license_key = license?.toLowerCase() ?? null
  if (topics) row.topic_keys = [...new Set(topics.map((topic) => topic.toLowerCase()))]
  for (const field in input) row[COLUMNS[field]] = input[field]
  return row
}
