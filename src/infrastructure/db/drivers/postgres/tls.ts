import { existsSync, readFileSync } from "node:fs"
import { homedir } from "node:os"
import { join } from "node:path"
import type { ConnectionOptions } from "node:tls"
import { Effect } from "effect"
import { anyText, setting } from "../../../../support/setting.ts"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"
import type { ConnectionUrl } from "./connection-url.ts"

/** False is a plain connection. */
export type Transport = ConnectionOptions | false

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] as const
type Mode = (typeof MODES)[number]

/** How other clients spell the modes, in `ssl` or `sslmode`. */
const ALIASES = new Map<string, Mode>([
  ["true", "verify-full"],
  ["1", "verify-full"],
  ["false", "disable"],
  ["0", "disable"],
  ["no-verify", "require"],
])

/** The transports to try, in order, as libpq reads the URL and its `PGSSL` variables. */
export const transportsFor = Effect.fnUntraced(function* ({
  variable,
  parameters,
}: ConnectionUrl): Effect.fn.Return<readonly Transport[], StartupFailed> {
  const root = parameters.sslrootcert ?? (yield* setting("PGSSLROOTCERT", anyText, undefined))
  const mode = yield* modeOf(variable, parameters, root)
  if (mode === "disable") return [false]

  const ca = root === "system" ? undefined : yield* read("sslrootcert", root ?? defaultRoot())
  const tls: ConnectionOptions = {
    ca,
    cert: yield* read("sslcert", parameters.sslcert ?? (yield* setting("PGSSLCERT", anyText, ""))),
    key: yield* read("sslkey", parameters.sslkey ?? (yield* setting("PGSSLKEY", anyText, ""))),
    passphrase: parameters.sslpassword,
    crl: yield* read("sslcrl", parameters.sslcrl),
    rejectUnauthorized: ca !== undefined || mode.startsWith("verify-"),
    // Anyone can get a certificate from a public authority, so without a root the name always counts.
    ...(ca !== undefined && mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  }
  return mode === "allow" ? [false, tls] : mode === "prefer" ? [tls, false] : [tls]
})

const modeOf = Effect.fnUntraced(function* (
  variable: string,
  { sslmode, ssl, sslaccept, sslrootcert, sslcert, sslkey }: ConnectionUrl["parameters"],
  root: string | undefined,
): Effect.fn.Return<Mode, StartupFailed> {
  const inUrl = sslmode ?? ssl
  const given =
    inUrl ??
    (yield* setting("PGSSLMODE", anyText, undefined)) ??
    (yield* setting("PGSSL", anyText, undefined)) ??
    // Unlike libpq's, a URL that names a certificate never falls back to a plain connection.
    ((sslrootcert ?? sslcert ?? sslkey) ? "require" : "prefer")
  const mode = ALIASES.get(given) ?? MODES.find((known) => known === given)
  if (mode === undefined) {
    const source = inUrl === undefined ? "PGSSLMODE" : `The sslmode in ${variable}`
    return yield* new StartupFailed({ message: `${source} must be one of ${MODES.join(", ")}` })
  }
  const isStrict = sslrootcert === "system" || sslaccept === "strict"
  return isStrict || (root === "system" && mode !== "disable") ? "verify-full" : mode
})

const defaultRoot = (): string | undefined => {
  try {
    const path = join(homedir(), ".postgresql", "root.crt")
    return existsSync(path) ? path : undefined
  } catch {
    // The user of a container may have no home.
    return undefined
  }
}

const read = (
  parameter: string,
  path: string | undefined,
): Effect.Effect<Buffer | undefined, StartupFailed> =>
  Effect.try({
    try: () => (path ? readFileSync(path) : undefined),
    catch: (thrown) =>
      new StartupFailed({ message: `Cannot read the file for ${parameter}. ${messageOf(thrown)}` }),
  })
