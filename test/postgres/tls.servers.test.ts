import { execFileSync } from "node:child_process"
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
import { runSql, startPostgres } from "../support/postgres-server.ts"
import { open } from "./open.ts"

const folder = scratchDirectory()

/** A self-signed certificate, which is its own root. */
const certificate = (name: string, subject: string) => {
  const [crt, key] = ["crt", "key"].map((ending) => join(folder, `${name}.${ending}`))
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" ")
  execFileSync("openssl", [...request, "-subj", `/CN=${subject}`, "-out", crt, "-keyout", key], {
    stdio: "pipe",
  })
  return { crt, key }
}
const ours = certificate("server", "localhost")
const client = certificate("client", "with_certificate")
const ROOT = ours.crt
const WRONG_ROOT = certificate("stranger", "localhost").crt

// PostgreSQL may run as another user, who cannot enter the scratch directory.
const sockets = mkdtempSync("/tmp/repodex-sockets-")
chmodSync(sockets, 0o777)

let server
beforeAll(async () => {
  server = await startPostgres(
    [
      "fsync = off",
      "ssl = on",
      "ssl_ca_file = 'clients.crt'",
      `unix_socket_directories = '${sockets}'`,
    ],
    {
      "server.crt": readFileSync(ours.crt, "utf8"),
      "server.key": readFileSync(ours.key, "utf8"),
      "clients.crt": readFileSync(client.crt, "utf8"),
      "pg_hba.conf": `local all postgres trust
        host all postgres 127.0.0.1/32 trust
        hostssl all only_tls 127.0.0.1/32 trust
        hostnossl all only_plain,with_password 127.0.0.1/32 trust
        hostssl all with_password 127.0.0.1/32 scram-sha-256
        hostssl all with_certificate 127.0.0.1/32 cert\n`,
    },
  )
  for (const role of ["only_tls", "only_plain", "with_password", "with_certificate"]) {
    await runSql(server.url, `create role ${role} login superuser password 'right'`)
  }
})
afterAll(async () => {
  await server.destroy()
  rmSync(sockets, { recursive: true })
})

/** The certificate is for `localhost`, and so does not match `127.0.0.1`. */
const isEncrypted = async (login: string, parameters: string, env = {}) => {
  const DATABASE_URL = `postgres://${login}/postgres?port=${new URL(server.url).port}&${parameters}`
  const { query } = await open({ DATABASE_URL, ...env })
  return (await query("select ssl from pg_stat_ssl where pid = pg_backend_pid()"))[0].ssl
}
const BY_ADDRESS = "postgres@127.0.0.1"
const BY_NAME = "postgres@localhost"

it.each([
  [BY_ADDRESS, "", {}, true],
  [BY_ADDRESS, "sslmode=disable", {}, false],
  [BY_ADDRESS, "sslmode=allow", {}, false],
  [BY_ADDRESS, "sslmode=prefer", {}, true],
  [BY_ADDRESS, "sslmode=require", {}, true],
  [BY_ADDRESS, "sslmode=no-verify", {}, true],
  [BY_ADDRESS, "ssl=false", {}, false],
  [BY_ADDRESS, "sslmode=verify-ca", { PGSSLROOTCERT: ROOT }, true],
  [BY_NAME, `sslmode=verify-full&sslrootcert=${ROOT}`, { PGSSLROOTCERT: WRONG_ROOT }, true],
  [BY_NAME, "", { PGSSLMODE: "verify-full", PGSSLROOTCERT: ROOT }, true],
  [BY_ADDRESS, "", { PGSSLMODE: "disable" }, false],
  [BY_ADDRESS, "sslmode=require", { PGSSLMODE: "disable" }, true],
  [BY_ADDRESS, "", { PGSSLROOTCERT: WRONG_ROOT }, false],
  [BY_ADDRESS, `host=${sockets}`, { PGSSLMODE: "require" }, false],
  [`postgres@${encodeURIComponent(sockets)}`, "sslmode=require", {}, false],
  ["only_plain@127.0.0.1", "", {}, false],
  ["only_tls@127.0.0.1", "", {}, true],
  ["only_tls@127.0.0.1", "sslmode=allow", {}, true],
  ["with_password:right@127.0.0.1", "channel_binding=require", {}, true],
  ["with_certificate@127.0.0.1", "", { PGSSLCERT: client.crt, PGSSLKEY: client.key }, true],
])("case %# connects", async (login, parameters, env, expected) =>
  expect(await isEncrypted(login, parameters, env)).toBe(expected),
)

it.each([
  [BY_ADDRESS, "sslmode=verify-full", { PGSSLROOTCERT: ROOT }, /does not match/],
  [BY_NAME, "sslmode=verify-full", {}, /self.signed/],
  [BY_NAME, "sslmode=verify-ca", {}, /self.signed/],
  [BY_NAME, "sslmode=require", { PGSSLROOTCERT: WRONG_ROOT }, /self.signed/],
  [BY_NAME, `sslrootcert=${WRONG_ROOT}`, {}, /self.signed/],
  [BY_NAME, "", { PGSSLROOTCERT: "system" }, /self.signed/],
  [BY_NAME, "ssl=true", {}, /self.signed/],
  [BY_NAME, "sslaccept=strict", {}, /self.signed/],
  [BY_NAME, "sslrootcert=/missing.crt", {}, /^Cannot read the file for sslrootcert.*missing.crt/],
  [BY_NAME, "sslmode=requir", {}, /^The sslmode in DATABASE_URL must be one of disable, allow/],
  [BY_NAME, "", { PGSSLMODE: "on" }, /^PGSSLMODE must be one of/],
  ["only_plain@127.0.0.1", "sslmode=require", {}, /no pg_hba.conf entry/],
  ["only_tls@127.0.0.1", "sslmode=disable", {}, /no pg_hba.conf entry/],
  ["with_password:wrong@127.0.0.1", "", {}, /password authentication failed/],
])("case %# is refused", (login, parameters, env, message) =>
  expect(isEncrypted(login, parameters, env)).rejects.toThrow(message),
)

it("trusts the root certificate in the home directory", async () => {
  mkdirSync(join(folder, ".postgresql"))
  writeFileSync(join(folder, ".postgresql/root.crt"), readFileSync(ROOT))
  vi.stubEnv("HOME", folder)
  onTestFinished(() => vi.unstubAllEnvs())
  expect(await isEncrypted(BY_NAME, "sslmode=verify-full")).toBe(true)
})

it("listens over TLS too", async () => {
  const DATABASE_URL = server.url.replace("postgres@", "only_tls@")
  const { listen, warnings } = await open(
    { DATABASE_URL, DATABASE_DIRECT_URL: DATABASE_URL },
    "host",
  )
  await expect(listen("news", { onPayload: vi.fn(), onGap: vi.fn() })).resolves.toBeUndefined()
  expect(warnings).toEqual([])
})

it("refuses a server without TLS where it is required", async () =>
  expect(open({ ...(await newPostgres()), PGSSLMODE: "require" })).rejects.toThrow(
    /^Cannot connect to DATABASE_URL.*does not support SSL/,
  ))
