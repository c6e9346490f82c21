import { readlinkSync, renameSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { sql } from "drizzle-orm"
import { Effect, ManagedRuntime } from "effect"
import { beforeAll, expect, it } from "vitest"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { joinHost } from "../../src/infrastructure/db/drivers/embedded/guest.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded, scratchDirectory } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { repodex as repodexBuilt, serve, type Server } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"

// Too long for a socket's path, which is the harder case.
const env = { REPODEX_DATA_DIR: join(scratchDirectory(), "a-long-name-".repeat(10)) }
let server: Server
beforeAll(async () => {
  renameSync(newEmbedded().REPODEX_DATA_DIR, env.REPODEX_DATA_DIR)
  // As for a service, whose temporary folder is not a shell's.
  server = await serve({ ...env, TMPDIR: scratchDirectory() })
})

const totalCount = async () =>
  (await server.data("{ githubRepos { totalCount } }")).githubRepos.totalCount

it("imports and exports while a server has the embedded database open", async () => {
  const changes = await overSse(server.url, "subscription { githubRepoChanged { id } }")
  const repo = restRepo(1, { id: 2 ** 53 - 1, description: "two\nlines\u2028日本語" })

  expect((await repodexBuilt(["import", "-"], env, JSON.stringify(repo))).status).toBe(0)
  expect(await changes.next()).toEqual({ data: { githubRepoChanged: { id: repo.id } } })
  expect(JSON.parse((await repodex(["export"], env)).stdout)).toMatchObject({
    id: repo.id,
    description: repo.description,
    createdAt: repo.created_at,
    topics: repo.topics,
  })
})

it("does not follow a copy's link to the server of the original", async () => {
  const copy = scratchDirectory()
  symlinkSync(readlinkSync(join(env.REPODEX_DATA_DIR, "socket")), join(copy, "socket"))
  const joins = (directory: string) =>
    Effect.runPromise(Effect.scoped(Effect.map(joinHost(directory), Boolean)))
  expect([await joins(env.REPODEX_DATA_DIR), await joins(copy)]).toEqual([true, false])
})

it("rolls back the transaction of a command that dies, and serves on", async () => {
  const before = await totalCount()
  const guest = ManagedRuntime.make(databaseAt({ directory: env.REPODEX_DATA_DIR, role: "guest" }))
  const { drizzle } = await guest.runPromise(Database.useSync((database) => database))

  const cutShort = drizzle.transaction(async (transaction) => {
    await transaction.execute(sql`delete from github_repos`)
    await guest.dispose()
  })
  await expect(cutShort).rejects.toMatchObject({ code: "CONNECTION_CLOSED" })
  expect([before, await totalCount()]).toEqual([1, 1])
})

it("lets two commands take turns when no server runs", async () => {
  const alone = newEmbedded()
  const imports = [repodexBuilt, repodex].map((run, index) =>
    run(["import", "-"], alone, JSON.stringify(restRepo(index + 1))),
  )
  expect((await Promise.all(imports)).map(({ status }) => status)).toEqual([0, 0])
  expect((await repodex(["export"], alone)).stdout.trim().split("\n")).toHaveLength(2)
})
