// The disk that dependencies and alerts take, and the time to save and to migrate them, against the
// last release in one run. `-- --repos N` makes a smaller trial. docs/performance.md has the method.
import { mkdtemp, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { catchUp } from "../src/application/alerts/catch-up.ts"
import type { DependencyGraph } from "../src/domain/dependencies/dependency.ts"
import { SNAPSHOT_LIMITS } from "../src/domain/dependencies/snapshot.ts"
import { createDatabase, runSql, startPostgres } from "../test/support/postgres-server.ts"
import { completeGraphs } from "./alerts/complete-graphs.ts"
import { distinctDependencies, graphOf, MANIFEST_PATH, updated } from "./alerts/made-up.ts"
import { buildRelease, fillRelease, RELEASE } from "./alerts/released.ts"
import { openSaver, type Saver } from "./alerts/saver.ts"
import { median, POSTGRES_SETTINGS, printMachine, printTable, verdict } from "./support/report.ts"

/** Each kind of save is timed so often on each side. The median hides the first, cold ones. */
const ROUNDS = 25

const repos = Number(parseArgs({ options: { repos: { type: "string" } } }).values.repos ?? 5000)
if (!Number.isInteger(repos) || repos < ROUNDS) {
  throw new Error(`--repos must be a whole number of at least ${ROUNDS}`)
}

/** Resolves to the work's result and its seconds. */
const step = async <A>(title: string, work: () => Promise<A>): Promise<[A, number]> => {
  const start = performance.now()
  const result = await work()
  const seconds = (performance.now() - start) / 1000
  console.error(`${title} took ${seconds.toFixed(0)} s`)
  return [result, seconds]
}

const countOf = async (url: string, rows: string): Promise<number> =>
  Number((await runSql(url, `select count(*) from ${rows}`))[0]?.count)

/** Prints the largest tables, each with its indexes, and resolves to the megabytes of all. */
const measureDisk = async (title: string, url: string): Promise<number> => {
  await runSql(url, "vacuum analyze")
  const tables = await runSql(
    url,
    "select relname, pg_total_relation_size(relid) / 2 ^ 20 as size from pg_stat_user_tables order by 2 desc",
  )
  printTable(
    [`Largest tables of ${title}`, "MB"],
    tables.slice(0, 7).map(({ relname, size }) => [String(relname), Number(size).toFixed(0)]),
  )
  return tables.reduce((sum, { size }) => sum + Number(size), 0)
}

const timeSave = async (saver: Saver, repoId: number, graph: DependencyGraph): Promise<number> => {
  const start = performance.now()
  await saver.save({ repoId: BigInt(repoId), manifests: [{ path: MANIFEST_PATH, ...graph }] })
  return performance.now() - start
}

/** The median milliseconds of each side. They save the same graphs in turns, each to another repo. */
const timeSaves = async (
  savers: readonly Saver[],
  firstId: number,
  graphFor: (repoId: number) => DependencyGraph,
): Promise<number[]> => {
  const samples = savers.map((): number[] => [])
  for (let id = firstId; id < firstId + ROUNDS; id++) {
    const graph = graphFor(id)
    for (const [side, saver] of savers.entries())
      samples[side]?.push(await timeSave(saver, id, graph))
  }
  return samples.map(median)
}

const compared = (title: string, unit: string, figures: number[], maxRatio: number): string[] => {
  const [before = NaN, after = NaN] = figures
  const target = verdict(`at most ${maxRatio}`, after / before <= maxRatio)
  const cells = figures.map((figure) => `${figure.toFixed(0)} ${unit}`)
  return [title, ...cells, (after / before).toFixed(2), target]
}

const compareLargest = async (savers: readonly Saver[], repoId: number): Promise<string[]> => {
  const graph = graphOf(repoId, distinctDependencies(SNAPSHOT_LIMITS.dependencies))
  const cells: string[] = []
  for (const saver of savers) {
    const cell = await timeSave(saver, repoId, graph).then(
      (millis) => `${(millis / 1000).toFixed(1)} s`,
      (error: unknown) => (console.error(error), "failed"),
    )
    cells.push(cell)
  }
  const target = verdict("no statement times out", cells.at(-1) !== "failed")
  return ["A first save of 100,000 dependencies", ...cells, "", target]
}

printMachine()
const folder = await mkdtemp(join(tmpdir(), "repodex-bench-"))
const server = await startPostgres(POSTGRES_SETTINGS)
const savers: Saver[] = []
try {
  const root = join(folder, "release")
  const [release] = await step(`Building ${RELEASE}`, () => buildRelease(root))
  const oldUrl = await createDatabase(server.url)
  await step("Filling it", () => fillRelease(root, oldUrl, { repos, spare: ROUNDS + 1 }))
  const oldDisk = await measureDisk(RELEASE, oldUrl)

  const newUrl = await createDatabase(server.url, new URL(oldUrl).pathname.slice(1))
  savers.push(await release.openSaver(oldUrl))
  const [current, migrating] = await step("Migrating a copy", () => openSaver(newUrl))
  savers.push(current)
  await step("Adding edges and licences", () => completeGraphs(newUrl, repos))
  const [, matching] = await step("Making the alerts", () => current.run(catchUp))
  const newDisk = await measureDisk("this checkout", newUrl)

  const findings = await countOf(newUrl, "findings")
  if (findings !== (await countOf(oldUrl, "findings"))) throw new Error("The findings differ")
  const [versions, alerts] = [
    await countOf(newUrl, "package_versions"),
    await countOf(newUrl, "alerts"),
  ]
  console.log(
    `${repos} repos have ${versions} distinct versions, ${findings} findings and ${alerts} alerts.`,
  )
  console.log(
    `The migration took ${migrating.toFixed(0)} s, and making the alerts ${matching.toFixed(0)} s.`,
  )

  await runSql(server.url, "checkpoint")
  const unchanged = await timeSaves(savers, 1, graphOf)
  const changed = await timeSaves(savers, 1, (id) => updated(graphOf(id), id))
  const first = await timeSaves(savers, repos + 1, graphOf)
  printTable(
    ["Measure", RELEASE, "This checkout", "Ratio", "Target"],
    [
      compared("Disk", "MB", [oldDisk, newDisk], 1),
      compared("A first save", "ms", first, 1),
      compared("A save that changes five packages", "ms", changed, 1),
      compared("A save that changes nothing", "ms", unchanged, 0.2),
      await compareLargest(savers, repos + ROUNDS + 1),
    ],
  )
} finally {
  await Promise.all(savers.map(({ close }) => close()))
  await server.destroy()
  await rm(folder, { recursive: true })
}
