import connect from "postgres"
import { expect, it, onTestFinished } from "vitest"
import { serve } from "../support/in-process.ts"
import { createDatabase, startPostgres } from "../support/postgres-server.ts"
import { serve as serveBuilt } from "../support/repodex.ts"
import { startWriters } from "./writers.ts"

it("loses no write to two servers when PostgreSQL crashes, connections end and a server is killed", async () => {
  const postgres = await startPostgres()
  onTestFinished(postgres.destroy)
  const env = { DATABASE_URL: await createDatabase(postgres.url) }
  const servers = await Promise.all([serveBuilt(env), serve(env)])
  const writers = startWriters(servers)
  onTestFinished(writers.stop)
  await writers.progress()

  await postgres.crash()
  for (const { url } of servers) {
    expect((await fetch(`${url}/readyz`)).status).toBe(503)
    expect((await fetch(`${url}/api/github-repos`)).status).toBe(503)
    expect((await fetch(`${url}/healthz`)).status).toBe(200)
  }
  await postgres.start()
  await writers.progress()

  // Only a transaction that has written something has an id.
  const endWriters = `select pg_terminate_backend(pid) from pg_stat_activity
    where application_name = 'repodex' and backend_xid is not null`
  const admin = connect(postgres.url, { max: 1 })
  onTestFinished(() => admin.end())
  for (let ended = 0; ended < 20;) ended += (await admin.unsafe(endWriters)).length
  await writers.progress()
  expect([...writers.failures]).toEqual(["UNAVAILABLE"])

  await servers[0].stop("SIGKILL")
  servers[0] = await serve(env)
  await writers.progress()
  await writers.stop()

  expect([...writers.failures]).toEqual(["UNAVAILABLE", "no answer"])
  await writers.expectNothingLost(servers[1])
})
