import { readFile } from "node:fs/promises"
import { Effect, Layer } from "effect"
import type { Sql } from "postgres"
import type { Repo } from "../../src/domain/catalog/repo.ts"
import { toRepoRow } from "../../src/infrastructure/db/catalog/rows.ts"
import { repos } from "../../src/infrastructure/db/catalog/tables.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { loadRows, mapRows } from "../support/load-rows.ts"
import { peerPath } from "./peers.ts"

export const REPO_COUNT = 100_000

/** Gives each repo 1 or 2 of 2,000 teams of 5, and 2 services. */
export const loadData = async (sql: Sql, url: string, catalog: readonly Repo[]): Promise<void> => {
  await Effect.runPromise(Effect.scoped(Layer.build(databaseAt({ url }))))
  await loadRows(sql, repos, mapRows(catalog, toRepoRow))
  await Promise.all([sql.unsafe(TEAMS), sql.unsafe(SERVICES)])
  await sql.unsafe(await readFile(peerPath("postgraphile.sql"), "utf8"))
  await sql`vacuum analyze`
  await sql`checkpoint`
}

/** Clears the dead rows and pending index entries that saves leave, so that no round inherits them. */
export const tidyAfterSaves = async (sql: Sql): Promise<void> => {
  await sql`vacuum (index_cleanup on) github_repos`
}

/** The rows fit by construction, and checking each foreign key would double the time to load them. */
const SKIP_KEY_CHECKS = "set local session_replication_role = replica"

const TEAMS = `${SKIP_KEY_CHECKS};
  insert into teams (id, version, slug, name, slug_key)
  select n, 1, 'team-' || n, 'Team ' || n, 'team-' || n from generate_series(1, 2000) as n;

  insert into team_members (team_id, position, name, email, name_key, email_key)
  select id, n, member, email, lower(member), email
  from teams, generate_series(0, 4) as n,
    concat('Member ', id, '-', n) as member, concat('member-', id, '-', n, '@example.com') as email
  order by id, n;

  insert into team_repos (team_id, repo_id)
  select 1 + (id + n * 777) % 2000, id from github_repos, generate_series(0, id % 2) as n`

const SERVICES = `${SKIP_KEY_CHECKS};
  insert into service_events
    (id, host_name, service_name, owning_team_name, repo_id, occurred_at, received_at, status)
  select lpad(to_hex(id * 2 + n), 32, '0')::uuid, 'host-' || id % 100,
    concat('service-', id, '-', n), 'team-' || 1 + id % 2000, id, updated_at, updated_at,
    case (id + n) % 20
      when 0 then jsonb_build_object('state', 'DOWN')
      when 1 then jsonb_build_object('state', 'WARNING', 'message', 'The disk is nearly full')
      else jsonb_build_object('state', 'UP', 'upTimeSeconds', id::text, 'numberOfProcesses', 4)
    end
  from github_repos, generate_series(0, 1) as n;

  insert into latest_service_events select *, owning_team_name from service_events`
