import { once } from "node:events"
import { type AddressInfo, connect, createServer } from "node:net"
import { expect, it, onTestFinished, vi } from "vitest"
import { describeFault } from "../../src/infrastructure/db/query/failures.ts"
import { unmigratedPostgres } from "../support/databases.ts"
import { open } from "./open.ts"

/** Stands in for PgBouncer in transaction mode: it passes on every message but notifications. */
const behindPooler = async (databaseUrl: string) => {
  const url = new URL(databaseUrl)
  const port = Number(url.port)
  const pooler = createServer({ noDelay: true }, (client) => {
    const database = connect({ port, host: "127.0.0.1", noDelay: true })
    let pending = Buffer.alloc(0)
    client.on("error", () => database.destroy()).pipe(database)
    database.on("error", () => client.destroy()).on("end", () => client.end())
    database.on("data", (bytes) => {
      pending = Buffer.concat([pending, bytes])
      while (pending.length >= 5 && pending.length > pending.readInt32BE(1)) {
        const message = pending.subarray(0, 1 + pending.readInt32BE(1))
        pending = pending.subarray(message.length)
        if (message.toString("latin1", 0, 1) !== "A") client.write(message)
      }
    })
  })
  await once(pooler.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void pooler.close())
  url.port = String((pooler.address() as AddressInfo).port)
  return `${url.href}?sslmode=disable`
}

const newListener = () => ({ onPayload: vi.fn(), onGap: vi.fn() })

it("warns behind a pooler without the direct URL, and refuses to listen", async () => {
  const DATABASE_URL = await behindPooler((await unmigratedPostgres()).DATABASE_URL)
  const { warnings, listen, query } = await open({ DATABASE_URL }, "host")
  expect(warnings).toEqual([expect.stringMatching(/PgBouncer.*Set DATABASE_DIRECT_URL/)])
  expect(await listen("news", newListener()).catch(describeFault)).toMatchObject({
    message: expect.stringContaining("Subscriptions are off"),
    isUnavailable: true,
  })
  expect(await query("select from teams")).toEqual([])

  expect((await open({ DATABASE_URL }, "guest")).warnings).toEqual([])
})

it("listens past the pooler with the direct URL", async () => {
  const direct = (await unmigratedPostgres()).DATABASE_URL
  const env = { DATABASE_URL: await behindPooler(direct), DATABASE_DIRECT_URL: direct }
  const { warnings, listen, query } = await open(env, "host")
  const listener = newListener()
  await listen("news", listener)
  await query("notify news, 'hello'")
  await vi.waitFor(() => expect(listener.onPayload).toHaveBeenCalledWith("hello"), 10_000)
  expect(warnings).toEqual([])
})

it("warns of a direct URL that names another database", async () => {
  const DATABASE_DIRECT_URL = (await unmigratedPostgres()).DATABASE_URL
  const { warnings } = await open({ ...(await unmigratedPostgres()), DATABASE_DIRECT_URL }, "host")
  expect(warnings).toEqual([expect.stringContaining("must name the same database")])
})
