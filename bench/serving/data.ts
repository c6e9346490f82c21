import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { Sql } from "postgres"
import type { Repo } from "../../src/domain/catalog/repo.ts"
import { repoToJson } from "../../src/presentation/shared/repo-json.ts"
import { mapRows } from "../support/load-rows.ts"
import { REPODEX, spawnMeasured } from "../support/measured-process.ts"

export const teamCount = (repoCount: number): number => Math.ceil(repoCount / 50)

/** The repos stay as `repodex import` leaves them. Only the tables filled by SQL are analysed. */
export const loadData = async (sql: Sql, url: string, catalog: readonly Repo[]): Promise<void> => {
  await importRepos(url, catalog)
  const teams = teamCount(catalog.length)
  await Promise.all([sql.unsafe(teamsSql(teams)), sql.unsafe(servicesSql(teams))])
  await sql`analyze teams, team_members, team_repos, service_events, latest_service_events`
}

const importRepos = async (url: string, catalog: readonly Repo[]): Promise<void> => {
  const folder = await mkdtemp(join(tmpdir(), "repodex-bench-"))
  try {
    const file = join(folder, "repos.ndjson")
    await writeFile(
      file,
      mapRows(catalog, (repo) => `${JSON.stringify(repoToJson(repo))}\n`),
    )
    await spawnMeasured([REPODEX, "import", file], { DATABASE_URL: url }).measured
  } finally {
    await rm(folder, { recursive: true })
  }
}

/** Teams of 3 to 7. Nine repos in ten have one or two, and the first teams own the most. */
const teamsSql = (teams: number): string => `
  insert into teams (id, version, slug, name, slug_key)
  select n, 1, 'team-' || n, 'Team ' || n, 'team-' || n from generate_series(1, ${teams}) as n;

  insert into team_members (team_id, position, name, email, name_key, email_key)
  select id, n, member, email, lower(member), email
  from teams, generate_series(0, 2 + id % 5) as n,
    concat('Member ', id, '-', n) as member, concat('member-', id, '-', n, '@example.com') as email
  order by id, n;

  insert into team_repos (team_id, repo_id)
  select distinct 1 + floor(${teams} * ((id * 7919 + n * 3571) % 10007 / 10007.0)::float ^ 2), id
  from github_repos, generate_series(0, id % 2) as n where id % 10 <> 0`

/** Two services for each repo, nine in ten of them up. */
const servicesSql = (teams: number): string => `
  insert into service_events
    (id, host_name, service_name, owning_team_name, repo_id, occurred_at, received_at, status)
  select lpad(to_hex(id * 2 + n), 32, '0')::uuid, 'host-' || id % 100,
    concat('service-', id, '-', n), 'team-' || 1 + id % ${teams}, id, updated_at, updated_at,
    case (id + n) % 20
      when 0 then jsonb_build_object('state', 'DOWN')
      when 1 then jsonb_build_object('state', 'WARNING', 'message', 'The disk is nearly full')
      else jsonb_build_object('state', 'UP', 'upTimeSeconds', id::text, 'numberOfProcesses', 4)
    end
  from github_repos, generate_series(0, 1) as n;

  insert into latest_service_events select *, owning_team_name from service_events`
