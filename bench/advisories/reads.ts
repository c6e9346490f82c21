import { Effect, Layer, ManagedRuntime } from "effect"
import postgres from "postgres"
import { listAdvisories } from "../../src/application/advisories/list-advisories.ts"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { findTeam } from "../../src/application/teams/find-team.ts"
import { CurrentCaller, READER } from "../../src/domain/shared/access.ts"
import { toRepoRow } from "../../src/infrastructure/db/catalog/rows.ts"
import { repos } from "../../src/infrastructure/db/catalog/tables.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"
import { createDatabase } from "../../test/support/postgres-server.ts"
import { pageAndCount } from "../scale/area.ts"
import { loadManifests, type MadeUpManifest } from "../support/load-manifests.ts"
import { loadRows, mapRows } from "../support/load-rows.ts"
import { madeUpRepos } from "../support/made-up-repos.ts"
import { REPODEX, spawnMeasured } from "../support/measured-process.ts"
import { printTable, verdict } from "../support/report.ts"
import { timeInTurns } from "../support/time-in-turns.ts"
import { dependenciesOf } from "./made-up.ts"

const SIZES = [500, 5000]

/** Each team owns a twentieth of the repos, so a team's findings grow with the catalog. */
const TEAMS = 20

const CASES = {
  "`findings`": listFindings({}),
  "`advisories`": listAdvisories({}),
  "One team's `findings`": Effect.flatMap(
    findTeam("team-1", { fields: [], memberFields: [] }),
    (team) => listFindings({}, undefined, { teamId: team.id }),
  ),
  "`findings`, filtered by that team": listFindings({ filter: { team: "team-1" } }),
}

function* madeUpManifests(repoCount: number): Generator<MadeUpManifest> {
  for (let repoId = 1; repoId <= repoCount; repoId++) {
    yield {
      repoId,
      dependencies: dependenciesOf(repoId).map((each) => ({ ...each, isDirect: null })),
    }
  }
}

/** The dependencies are copied in. The advisories, and so the findings, come by the built command. */
const loadCatalog = async (serverUrl: string, repoCount: number, flawsFile: string) => {
  console.error(`Loading ${repoCount} repos`)
  const url = await createDatabase(serverUrl)
  const runtime = ManagedRuntime.make(
    Layer.merge(
      Layer.provide(drizzleRepositories, databaseAt({ url })),
      Layer.succeed(CurrentCaller, READER),
    ),
  )
  await runtime.context()
  const sql = postgres(url, { max: 2 })
  await loadRows(sql, repos, mapRows(madeUpRepos(repoCount), toRepoRow))
  await loadManifests(sql, madeUpManifests(repoCount))
  await sql`insert into teams select n, 1, 'team-' || n, 'Team', null, 'team-' || n from generate_series(1, ${TEAMS}::int) as n`
  await sql`insert into team_repos select repo_id % ${TEAMS}::int + 1, repo_id from manifests`
  await sql`vacuum analyze`
  await sql.end()
  const { seconds } = await spawnMeasured([REPODEX, "import-advisories", flawsFile], {
    DATABASE_URL: url,
  }).measured
  const count = await runtime.runPromise(
    Effect.flatMap(listFindings({}), (page) => page.totalCount),
  )
  console.log(
    `${repoCount} repos have ${count} findings, which the import took ${seconds.toFixed(0)} s to store.`,
  )
  return runtime
}

/** Times the first page with its count, in this process, at both sizes in turns. */
export const compareReads = async (serverUrl: string, flawsFile: string): Promise<void> => {
  const runtimes: Awaited<ReturnType<typeof loadCatalog>>[] = []
  for (const size of SIZES) runtimes.push(await loadCatalog(serverUrl, size, flawsFile))
  const rows: string[][] = []
  for (const [title, page] of Object.entries(CASES)) {
    const trials = runtimes.map((runtime) => ({
      time: async () => {
        const start = performance.now()
        if (!(await runtime.runPromise(pageAndCount(page))))
          throw new Error(`${title} found nothing`)
        return performance.now() - start
      },
    }))
    const [small = NaN, large = NaN] = await timeInTurns(trials)
    const target = verdict("2, or under 100 ms", large / small <= 2 || large < 100)
    rows.push([
      title,
      `${small.toFixed(0)} ms`,
      `${large.toFixed(0)} ms`,
      (large / small).toFixed(1),
      target,
    ])
  }
  printTable(
    [
      "First page and count of",
      ...SIZES.map((size) => `${size.toLocaleString("en")} repos`),
      "Ratio",
      "Target",
    ],
    rows,
  )
  await Promise.all(runtimes.map((runtime) => runtime.dispose()))
}
