import { describe, expect, it } from "vitest"
import { DRIVERS } from "../support/databases.ts"
import { importRepos, readiness } from "./bulk-writes.ts"

describe.each(DRIVERS)("on $driver", ({ newDatabase }) => {
  it("import refreshes statistics once a tenth has changed, and the search index sooner", async () => {
    const env = await newDatabase()
    await importRepos(env, 1, 700)
    expect(await readiness(env)).toMatchObject({ rows: 700, isAnalyzed: true, unmerged: 0 })
    await importRepos(env, 1001, 50)
    expect(await readiness(env)).toMatchObject({ rows: 700, unmerged: 0 })
  })

  it("small imports add up to a refresh", async () => {
    const env = await newDatabase()
    await importRepos(env, 1, 700)
    for (const first of [1001, 2001, 3001]) await importRepos(env, first, 45)
    expect((await readiness(env)).rows).toBeGreaterThan(700)
  })
})
