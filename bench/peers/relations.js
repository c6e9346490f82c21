import { query } from "./database.js"

/** Looks up the rows of many ids in one statement, and returns a list for each id. */
const forEachId = (text) => async (ids) => {
  const groups = new Map(ids.map((id) => [id, []]))
  for (const row of await query(text, [`{${[...groups.keys()].join()}}`])) {
    groups.get(row.key).push(row)
  }
  return ids.map((id) => groups.get(id))
}

export const teamsOfRepos = forEachId(`select repo_id as key, id, slug, name
  from team_repos join teams on id = team_id where repo_id = any($1::bigint[]) order by slug_key`)

export const membersOfTeams = forEachId(`select team_id as key, name, email
  from team_members where team_id = any($1::bigint[]) order by position`)

export const healthOfRepos = forEachId(`select repo_id as key, service_name as "serviceName",
    host_name as "hostName", occurred_at as timestamp, status
  from latest_service_events where repo_id = any($1::bigint[]) order by service_name, host_name`)
