import { describe, expect, it } from "vitest"
import { DRIVERS } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"
import { expectToTakeWrites } from "./writers.ts"

/** The migration that adds the lists of packages and services fills them from what is stored. */
const expectListsToBeFilled = async ({ data }) => {
  const { packages, services, serviceHealth } = await data(`{
    packages { items { ecosystem name repoCount } }
    services(pageSize: 100) { items { name } }
    serviceHealth(pageSize: 100) { items { name: serviceName } }
  }`)
  const namesIn = ({ items }) => new Set(items.map(({ name }) => name))
  expect(namesIn(services)).toEqual(namesIn(serviceHealth))
  expect(Math.min(packages.items.length, services.items.length)).toBeGreaterThan(0)
  for (const { repoCount, ...dependsOn } of packages.items) {
    const USERS =
      "query ($dependsOn: PackageFilter) { githubRepos(filter: { dependsOn: $dependsOn }) { totalCount } }"
    expect(await data(USERS, { dependsOn })).toEqual({ githubRepos: { totalCount: repoCount } })
  }
}

describe.each(STORED_FORMATS)("a database of format $format", (stored) => {
  const restore = { PGlite: stored.restoreEmbedded, PostgreSQL: stored.restorePostgres }

  it.each(DRIVERS)("opens whole on $driver, and takes new writes", async ({ driver }) => {
    const server = await serve(await restore[driver]())
    expect(await server.data(stored.query)).toEqual(stored.answers)
    const { advisoryCoverage } = await server.data("{ advisoryCoverage { ecosystem coverage } }")
    expect(advisoryCoverage).toContainEqual({ ecosystem: "npm", coverage: "NO_RECORDS" })
    await expectListsToBeFilled(server)
    await expectToTakeWrites(server)
  })
})
