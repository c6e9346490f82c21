// How reads slow down with ten times the rows. Each use case runs in this process against two
// databases on one PostgreSQL, in turns. HTTP is left out: its fixed cost would flatter the ratios.
import { Effect, Layer, ManagedRuntime, References } from "effect"
import { groupBy } from "effect/Array"
import postgres from "postgres"
import { CurrentCaller, READER } from "../src/domain/shared/access.ts"
import { databaseAt } from "../src/infrastructure/db/database-layer.ts"
import { drizzleRepositories } from "../src/infrastructure/db/repositories.ts"
import { createDatabase, startPostgres } from "../test/support/postgres-server.ts"
import type { ScaleArea } from "./scale/area.ts"
import { catalogArea } from "./scale/catalog.ts"
import { dependenciesArea } from "./scale/dependencies.ts"
import { monitoringArea } from "./scale/monitoring.ts"
import { portalArea } from "./scale/portal.ts"
import { POSTGRES_SETTINGS, printMachine, printTable, verdict } from "./support/report.ts"
import { timeInTurns } from "./support/time-in-turns.ts"

/** Each is loaded just before it is timed, and builds on the rows of those before it. */
const AREAS: readonly ScaleArea[] = [catalogArea, dependenciesArea, monitoringArea, portalArea]

interface Trial {
  readonly title: string
  readonly maxRatio?: number
  readonly time: () => Promise<number>
}

interface ScaledDatabase {
  readonly load: (area: ScaleArea) => Promise<void>
  readonly trialsOf: (area: ScaleArea) => Promise<Trial[]>
  readonly close: () => Promise<unknown>
}

const openDatabase = async (serverUrl: string, scale: number): Promise<ScaledDatabase> => {
  const url = await createDatabase(serverUrl)
  const runtime = ManagedRuntime.make(
    Layer.mergeAll(
      Layer.provide(drizzleRepositories, databaseAt({ url })),
      Layer.succeed(CurrentCaller, READER),
      Layer.succeed(References.TracerEnabled, false),
    ),
  )
  await runtime.context()
  const sql = postgres(url, { max: 2 })

  return {
    close: () => Promise.all([runtime.dispose(), sql.end()]),
    load: async (area) => {
      console.error(`Loading ${area.sizes[scale === 1 ? 0 : 1]}`)
      await area.load(sql, scale)
      await sql`vacuum analyze`
      await sql`checkpoint`
    },
    trialsOf: async (area) =>
      (await runtime.runPromise(area.cases(sql, scale))).map(({ run, ...trial }) => ({
        ...trial,
        time: async () => {
          const start = performance.now()
          await runtime.runPromise(
            Effect.filterOrFail(run, Boolean, () => new Error(`${trial.title} found nothing`)),
          )
          return performance.now() - start
        },
      })),
  }
}

const report = async (
  area: ScaleArea,
  small: ScaledDatabase,
  large: ScaledDatabase,
): Promise<void> => {
  await small.load(area)
  await large.load(area)
  const trials = [...(await small.trialsOf(area)), ...(await large.trialsOf(area))]
  const largeMillis = new Map<string, number>()
  const rows: string[][] = []
  for (const [title, pair] of Object.entries(groupBy(trials, (trial) => trial.title))) {
    const [before = NaN, after = NaN] = await timeInTurns(pair)
    const [ratio, maxRatio] = [after / before, pair[0].maxRatio]
    const target = maxRatio === undefined ? "" : verdict(`at most ${maxRatio}`, ratio <= maxRatio)
    rows.push([
      title,
      `${before.toFixed(2)} ms`,
      `${after.toFixed(2)} ms`,
      ratio.toFixed(2),
      target,
    ])
    largeMillis.set(title, after)
  }
  printTable(["Work", ...area.sizes, "Ratio", "Target"], rows)
  if (area.compare) console.log(area.compare((title) => largeMillis.get(title) ?? NaN))
}

printMachine()
const server = await startPostgres(POSTGRES_SETTINGS)
try {
  const small = await openDatabase(server.url, 1)
  const large = await openDatabase(server.url, 10)
  for (const area of AREAS) await report(area, small, large)
  await Promise.all([small.close(), large.close()])
} finally {
  await server.destroy()
}
