import { Effect } from "effect"
import { countRepoFacets } from "../../src/application/catalog/count-repo-facets.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { listPackageVersions } from "../../src/application/dependencies/list-package-versions.ts"
import { listPackages } from "../../src/application/dependencies/list-packages.ts"
import { listInstances } from "../../src/application/monitoring/list-instances.ts"
import { listServices } from "../../src/application/monitoring/list-services.ts"
import type { RepoFilterInput } from "../../src/domain/catalog/repo-filter.ts"
import type { RepoOrder } from "../../src/domain/catalog/repo-query.ts"
import { pageAndCount, type ScaleArea, type ScaleCase } from "./area.ts"

const TEAMS_PER_SCALE = 500
const REPOS_PER_TEAM = 20

/** With those of the events' area, there are 2,000 and 20,000 services. */
const addedServices = (scale: number): number => 2000 * scale - 500

const listed = (title: string, run: ScaleCase["run"]): ScaleCase => ({ title, maxRatio: 3, run })

/** A page, and the same with its count, which grows with the hits and so has no target. */
const filtered = (title: string, filter: RepoFilterInput, orderBy?: RepoOrder): ScaleCase[] => {
  const page = listRepos({ filter, orderBy })
  return [
    listed(
      `repos ${title}`,
      Effect.map(page, ({ items }) => items.length),
    ),
    { title: `repos ${title}, with totalCount`, run: pageAndCount(page) },
  ]
}

const packagesWithVersions = listPackages({}).pipe(
  Effect.flatMap(({ items }) =>
    Effect.forEach(items, (each) => listPackageVersions(each, null), { concurrency: "unbounded" }),
  ),
  Effect.map((versions) => versions.flat().length),
)

const servicesWithInstances = listServices({}).pipe(
  Effect.flatMap(({ items }) =>
    Effect.forEach(items, (each) => listInstances(each, {}), { concurrency: "unbounded" }),
  ),
  Effect.map((pages) => pages.flatMap(({ items }) => items).length),
)

export const portalArea: ScaleArea = {
  sizes: ["500 teams, 2,000 services", "5,000 teams, 20,000 services"],

  load: async (sql, scale) => {
    const teams = scale * TEAMS_PER_SCALE
    await sql`insert into teams select n, 1, 'team-' || n, 'Team', null, 'team-' || n
      from generate_series(1, ${teams}::int) as n`
    await sql`insert into team_repos select 1 + n % ${teams}::int, n * 10
      from generate_series(1, ${teams * REPOS_PER_TEAM}::int) as n`
    // Each service runs on four hosts, and one instance in 50 is down.
    await sql`with added as (
        insert into service_events
        select gen_random_uuid(), 'host-' || host, 'App-' || md5(n::text), 'team-' || 1 + n % ${teams}::int,
          n * 50, now(), now(), case when (n * 4 + host) % 50 = 0 then '{"state": "DOWN"}'
            else '{"state": "UP", "upTimeSeconds": "1", "numberOfProcesses": 4}' end::jsonb
        from generate_series(1, ${addedServices(scale)}::int) as n, generate_series(0, 3) as host
        returning *)
      insert into latest_service_events select *, owning_team_name from added`
  },

  cases: () =>
    Effect.succeed([
      listed("packages, with totalCount", pageAndCount(listPackages({}))),
      listed("packages, each with its versions", packagesWithVersions),
      listed(
        "packages by a part of one name, with totalCount",
        pageAndCount(listPackages({ search: "plant" })),
      ),
      {
        title: "packages by one letter, with totalCount",
        run: pageAndCount(listPackages({ search: "e" })),
      },
      listed("services, each with its instances", servicesWithInstances),
      listed("services, with totalCount", pageAndCount(listServices({}))),
      listed(
        "services that are down, with totalCount",
        pageAndCount(listServices({ filter: { states: ["DOWN"] } })),
      ),
      listed(
        "services of a team, with totalCount",
        pageAndCount(listServices({ filter: { teams: ["team-70"] } })),
      ),
      listed(
        "services by a part of one name, with totalCount",
        pageAndCount(listServices({ filter: { search: "c4ca4238" } })),
      ),
      ...filtered("of three teams", { teams: ["team-1", "team-2", "team-3"] }),
      ...filtered("that are down", { healthStates: ["DOWN"] }),
      ...filtered("that are up", { healthStates: ["UP"] }),
      ...filtered("with a snapshot", { hasSnapshot: true }),
      ...filtered("without a snapshot", { hasSnapshot: false }),
      ...filtered(
        "not pushed to for years",
        { notPushedSince: "2020-01-01T00:00:00Z" },
        "PUSHED_ASC",
      ),
      {
        title: "team facet of all repos",
        run: countRepoFacets({}).pipe(
          Effect.flatMap(({ teams }) => teams),
          Effect.map((counts) => counts.length),
        ),
      },
    ]),
}
