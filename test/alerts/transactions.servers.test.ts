import { Effect, Fiber, Layer, ManagedRuntime } from "effect"
import { expect, it, onTestFinished } from "vitest"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { storeRecords as storeOnly } from "../../src/application/advisories/store-records.ts"
import { listAlerts } from "../../src/application/alerts/list-alerts.ts"
import { STEP_LIMITS } from "../../src/application/alerts/refresh-alerts.ts"
import { findSnapshot } from "../../src/application/dependencies/find-snapshot.ts"
import { AlertStore } from "../../src/domain/alerts/alert-store.ts"
import { SaveFailed } from "../../src/domain/shared/errors.ts"
import { inTransaction } from "../../src/domain/shared/transaction.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"
import { aRecord, storeRecords } from "../support/advisories/records.ts"
import { allAlerts, markGone, uses } from "../support/alerts/alerts.ts"
import { addRepos, expectSameAsFromNothing, writesOf } from "../support/alerts/any-writes.ts"
import { aRepo, storedRepo, storeRepos } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { asWriter } from "../support/use-cases.ts"

/** What one server has of a database: a pool and repositories of its own. */
const connect = ({ DATABASE_URL: url }) => {
  const runtime = ManagedRuntime.make(
    Layer.provideMerge(drizzleRepositories, [databaseAt({ url }), asWriter]),
  )
  onTestFinished(() => runtime.dispose())
  return (work) => runtime.runPromise(Effect.isEffect(work) ? work : Effect.gen(work))
}

const PAD = ["npm pad >=0 <2.0.0"]

it("two servers that write at once end as a computation from nothing does", async () => {
  let findings = 0
  for (const seed of [4, 5, 6, 7]) {
    const env = await newPostgres()
    const servers = [connect(env), connect(env)]
    const { writes, records } = writesOf(seed, 28)
    await servers[0](addRepos)
    await Promise.all(
      servers.map((run, own) =>
        run(
          Effect.all(
            writes.filter((_, index) => index % 2 === own),
            { concurrency: 2 },
          ),
        ),
      ),
    )
    findings += await servers[0](expectSameAsFromNothing(records))
  }
  expect(findings).toBeGreaterThan(0)
})

it("a change is stored with its alerts, or not at all", async () => {
  await connect(await newPostgres())(function* () {
    yield* storeRepos([aRepo(1)])
    yield* storeRecords(aRecord("TEST-1", PAD))
    const snapshot = yield* uses(1, "npm pad 1.0.0")
    const before = yield* allAlerts

    const alerts = yield* AlertStore
    const failure = new SaveFailed({ message: "Refused", isUnavailable: false })
    const failing = {
      ...alerts,
      store: (...args) => Effect.andThen(alerts.store(...args), Effect.fail(failure)),
    }
    for (const change of [
      uses(1, "npm pad 2.0.0"),
      storeOnly([aRecord("TEST-2", PAD)]),
      markGone(1),
    ]) {
      expect(yield* Effect.flip(Effect.provideService(change, AlertStore, failing))).toBe(failure)
    }
    const stalled = yield* Effect.forkChild(inTransaction(Effect.andThen(uses(1), Effect.never)))
    yield* Effect.sleep("200 millis")
    yield* Fiber.interrupt(stalled)

    expect(yield* findSnapshot(1n)).toEqual(snapshot)
    expect((yield* storedRepo(1)).goneAt).toBeNull()
    expect(yield* allAlerts).toEqual(before)
    expect(yield* storeRecords(aRecord("TEST-2", PAD))).toEqual(["created"])
  })
})

it("many records of a common package are stored in bounded steps, which a server finishes after a kill", async () => {
  const env = await newPostgres()
  const ids = Array.from({ length: 40 }, (_, index) => index + 1)
  const records = Array.from({ length: 150 }, (_, index) => aRecord(`TEST-${index}`, PAD))
  await connect(env)(function* () {
    yield* storeRepos(ids.map((id) => aRepo(id)))
    yield* Effect.forEach(ids, (id) => uses(id, "npm pad 1.0.0"))
    yield* storeOnly(records)
    expect(yield* (yield* listFindings({})).totalCount).toBe(0)
    // A save in the meantime has its own repo's alerts at once.
    yield* uses(1, "npm pad 1.1.0")
    expect(yield* (yield* listAlerts({})).totalCount).toBe(150)
  })

  const { data } = await serve(env)
  expect(await data("{ alerts { totalCount } findings { totalCount } }")).toEqual({
    alerts: { totalCount: 6000 },
    findings: { totalCount: 6000 },
  })
  const transactions = await runSql(
    env.DATABASE_URL,
    "select count(*)::int from alert_events group by xmin::text",
  )
  expect(transactions).toHaveLength(3)
  expect(Math.max(...transactions.map(({ count }) => count))).toBeLessThanOrEqual(STEP_LIMITS.work)
})

it("history grows with changes and not with scans, and goes with its repo", async () => {
  const env = await newPostgres()
  const run = connect(env)
  const rowCounts = async () =>
    (
      await runSql(
        env.DATABASE_URL,
        `select (select count(*)::int from version_history) as history,
          (select count(*)::int from dependency_graphs) as graphs,
          (select count(*)::int from package_versions) as versions`,
      )
    )[0]
  await run(storeRepos([aRepo(1), aRepo(2)]))
  await run(uses(2, "npm a 1.0.0"))
  for (const version of ["1.0.0", "1.0.0", "2.0.0", "2.0.0"])
    await run(uses(1, "npm a 1.0.0", `npm b ${version}`))
  expect(await rowCounts()).toEqual({ history: 4, graphs: 2, versions: 3 })
  await runSql(env.DATABASE_URL, "delete from github_repos where id = 1")
  expect(await rowCounts()).toEqual({ history: 1, graphs: 1, versions: 1 })
})

it("the alerts of a repo that another release has marked as gone are closed", async () => {
  const env = await newPostgres()
  await connect(env)(
    Effect.all([
      storeRepos([aRepo(1)]),
      storeRecords(aRecord("TEST-1", PAD)),
      uses(1, "npm pad 1.0.0"),
    ]),
  )
  await runSql(env.DATABASE_URL, "update github_repos set gone_at = now()")
  const { data } = await serve(env)
  expect(await data("{ alerts(filter: { states: [CLOSED] }) { items { closeReason } } }")).toEqual({
    alerts: { items: [{ closeReason: "REPO_GONE" }] },
  })
})
