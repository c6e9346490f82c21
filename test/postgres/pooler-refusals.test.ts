import { once } from "node:events"
import { type AddressInfo, createServer } from "node:net"
import { expect, it, onTestFinished } from "vitest"
import { open } from "./open.ts"

it.each([
  ["password authentication failed", { attempts: 1, isPermanent: true }],
  ["no more connections allowed (max_client_conn)", { attempts: 1, isPermanent: false }],
  ["SSL required", { attempts: 2, isPermanent: false }],
])(
  "tries the other transport only if a pooler's refusal is about TLS: %s",
  async (text, expected) => {
    const fields = Buffer.from(`SFATAL\0C08P01\0M${text}\0\0`)
    const refusal = Buffer.concat([Buffer.from([0x45, 0, 0, 0, fields.length + 4]), fields])
    let attempts = 0
    const pooler = createServer((client) => {
      attempts++
      // A request for TLS is 8 bytes long.
      client.on("error", () => client.destroy())
      client.once("data", (bytes) => client.end(bytes.length === 8 ? "N" : refusal))
    })
    await once(pooler.listen(0, "127.0.0.1"), "listening")
    onTestFinished(() => void pooler.close())

    const { port } = pooler.address() as AddressInfo
    const DATABASE_URL = `postgres://repodex@127.0.0.1:${port}/repodex?sslmode=allow`
    const { isPermanent } = await open({ DATABASE_URL }).catch((error) => error)
    expect({ attempts, isPermanent }).toEqual(expected)
  },
)
