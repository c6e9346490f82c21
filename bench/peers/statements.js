// The hand-written SQL of Mercurius and the bare server. The driver prepares and names each statement.
import postgres from "postgres"
import { keysOf } from "./api.js"
import { databaseUrl, poolSize } from "./settings.js"

const TIMESTAMPTZ = 1184
const asText = (text) => text

const sql = postgres(databaseUrl, {
  max: poolSize,
  prepare: true,
  connection: { TimeZone: "UTC" },
  types: { date: { to: TIMESTAMPTZ, from: [TIMESTAMPTZ], serialize: asText, parse: asText } },
})

const prepared =
  (text) =>
  (...values) =>
    sql.unsafe(text, values, { prepare: true })

const REPO_COLUMNS = `id, owner, name, full_name as "fullName", description, language,
  stargazers_count as "stargazersCount", forks_count as "forksCount", is_private as "isPrivate",
  created_at as "createdAt", updated_at as "updatedAt"`

const selectRepo = prepared(`select ${REPO_COLUMNS} from github_repos where id = $1`)

const selectPage = prepared(`select ${REPO_COLUMNS} from github_repos where gone_at is null
  order by created_at desc, id desc limit $1 offset $2`)

const selectTeams = prepared(`select repo_id as key, id, slug, name
  from team_repos join teams on id = team_id where repo_id = any($1::bigint[]) order by slug_key`)

const selectMembers = prepared(`select team_id as key, name, email
  from team_members where team_id = any($1::bigint[]) order by position`)

const selectHealth = prepared(`select repo_id as key, service_name as "serviceName",
    host_name as "hostName", occurred_at as timestamp, status
  from latest_service_events where repo_id = any($1::bigint[]) order by service_name, host_name`)

const upsertRepo = prepared(`insert into github_repos as stored (id, owner, name, full_name,
    description, language, stargazers_count, forks_count, is_private, created_at, updated_at,
    full_name_key, name_key, owner_key, language_key, search_text,
    topics, topic_keys, open_issues_count, is_archived, is_fork)
  values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16,
    '{}', '{}', 0, false, false)
  on conflict (id) do update set owner = excluded.owner, name = excluded.name,
    full_name = excluded.full_name, description = excluded.description,
    language = excluded.language, stargazers_count = excluded.stargazers_count,
    forks_count = excluded.forks_count, is_private = excluded.is_private,
    updated_at = excluded.updated_at, gone_at = null, full_name_key = excluded.full_name_key,
    name_key = excluded.name_key, owner_key = excluded.owner_key,
    language_key = excluded.language_key,
    search_text = lower(array_to_string(excluded.search_text || stored.topics, e'\\n'))
  returning ${REPO_COLUMNS}`)

export const findRepo = async (id) => (await selectRepo(id))[0] ?? null

export const listRepos = async ({ pageNumber, pageSize = 20 }) => ({
  items: await selectPage(pageSize, (pageNumber - 1) * pageSize),
})

export const saveRepo = async (input) => {
  const keys = keysOf(input)
  const [saved] = await upsertRepo(
    ...[input.id, input.owner, input.name, input.fullName, input.description, input.language],
    ...[input.stargazersCount, input.forksCount, input.isPrivate, input.createdAt, input.updatedAt],
    ...[keys.fullNameKey, keys.nameKey, keys.ownerKey, keys.languageKey, keys.searchText],
  )
  return saved
}

/** Looks up the rows of many ids in one statement, and returns a list for each id. */
const forEachId = (select) => async (ids) => {
  const groups = new Map(ids.map((id) => [id, []]))
  for (const row of await select(`{${[...groups.keys()].join()}}`)) groups.get(row.key).push(row)
  return ids.map((id) => groups.get(id))
}

export const teamsOfRepos = forEachId(selectTeams)
export const membersOfTeams = forEachId(selectMembers)
export const healthOfRepos = forEachId(selectHealth)
