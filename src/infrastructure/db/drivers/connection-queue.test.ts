import { afterEach, beforeEach, expect, it, vi } from "vitest"
import { describeFault } from "../query/failures.ts"
import { shareConnections } from "./connection-queue.ts"

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** A pool whose statements run until the test ends them, or until they are cancelled. */
const poolOf = (size: number, waitSeconds = 0) => {
  const running = new Map()
  const run = ({ sql, signal }) =>
    new Promise((resolve, reject) => {
      running.set(sql, resolve)
      signal?.addEventListener("abort", () => reject(new Error("Cancelled")))
    }).finally(() => running.delete(sql))
  const { drizzle, drizzleForReaders } = shareConnections(
    { run, transaction: (work) => work(run) },
    { size, waitSeconds },
  )
  const sendAll =
    (db) =>
    (...names: string[]) =>
      names.map((sql) => db.run({ sql }).catch((thrown: unknown) => thrown))
  return {
    drizzle,
    read: sendAll(drizzleForReaders),
    write: sendAll(drizzle),
    running: () => [...running.keys()],
    end: async (name: string) => {
      running.get(name)([])
      await vi.advanceTimersByTimeAsync(0)
    },
  }
}

const names = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`)

it.each([
  [2, 1],
  [5, 4],
  [10, 8],
])("gives readers, of %i connections, %i", (size, share) => {
  const pool = poolOf(size)
  pool.read(...names("r", 20))
  pool.write(...names("w", 20))
  expect(pool.running()).toEqual([...names("r", share), ...names("w", size - share)])
})

it("lets writes use the whole pool, but gives a waiting reader the next connection", async () => {
  const pool = poolOf(3)
  pool.write(...names("w", 6))
  pool.read("r1")
  expect(pool.running()).toEqual(["w1", "w2", "w3"])
  await pool.end("w1")
  expect(pool.running()).toEqual(["w2", "w3", "r1"])
})

it("alternates on a single connection, each kind in order of arrival", async () => {
  const pool = poolOf(1)
  pool.read(...names("r", 4))
  pool.write("w1", "w2")
  for (const name of ["r1", "w1", "r2", "w2", "r3", "r4"]) {
    expect(pool.running()).toEqual([name])
    await pool.end(name)
  }
})

it("holds one connection for a whole transaction, and frees it when that fails", async () => {
  const pool = poolOf(1)
  const failed = expect(
    pool.drizzle.transaction(async (db) => {
      await db.run({ sql: "t1" })
      await db.run({ sql: "t2" })
      throw new Error("Refused")
    }),
  ).rejects.toThrow("Refused")
  pool.read("r1")
  await pool.end("t1")
  expect(pool.running()).toEqual(["t2"])
  await pool.end("t2")
  await failed
  expect(pool.running()).toEqual(["r1"])
})

it("cancels a read on the only connection once a write has waited for a second", async () => {
  const pool = poolOf(1)
  const [slow] = pool.read("r1", "r2")
  await vi.advanceTimersByTimeAsync(60_000)
  pool.write("w1")
  await vi.advanceTimersByTimeAsync(999)
  expect(pool.running()).toEqual(["r1"])
  await vi.advanceTimersByTimeAsync(1)
  expect([await slow, pool.running()]).toEqual([new Error("Cancelled"), ["w1"]])

  await pool.end("w1")
  await vi.advanceTimersByTimeAsync(60_000)
  expect(pool.running()).toEqual(["r2"])
})

it("never sends a statement that has waited too long, and names the limit", async () => {
  const pool = poolOf(2, 5)
  const [, late] = pool.read("r1", "r2")
  await vi.advanceTimersByTimeAsync(5000)
  expect(describeFault(await late)).toMatchObject({
    isUnavailable: true,
    exceededLimit: "REPODEX_POOL_TIMEOUT",
  })
  await pool.end("r1")
  expect(pool.running()).toEqual([])
})
