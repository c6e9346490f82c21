import { Effect } from "effect"
import type { SettingFormat } from "../../../../support/setting.ts"
import { StartupFailed } from "../../../../support/startup-failed.ts"

/** A connection URL, split into what the driver understands and what Repodex acts on itself. */
export interface ConnectionUrl {
  /** Names the URL in messages. */
  readonly variable: string
  /** The driver sends each parameter that it does not know to PostgreSQL, as a setting. */
  readonly driverUrl: string
  /** The host is the directory of a Unix socket, on which PostgreSQL has no TLS. */
  readonly isSocket: boolean
  readonly parameters: { readonly [Name in OwnParameter]?: string }
}

const OWN_PARAMETERS = [
  // libpq
  "connect_timeout",
  "sslmode",
  "sslrootcert",
  "sslcert",
  "sslkey",
  "sslpassword",
  "sslcrl",
  // Prisma
  "schema",
  "pgbouncer",
  "connection_limit",
  "sslaccept",
  // JDBC and node-postgres
  "ssl",
  "currentSchema",
] as const

type OwnParameter = (typeof OWN_PARAMETERS)[number]

/**
 * Parameters that tune other clients. None chooses the data or protects the connection: any such
 * parameter that Repodex cannot honour reaches PostgreSQL, which refuses it by name.
 */
const IGNORED = new RegExp(
  `^(${[
    // libpq
    "keepalives(_idle|_interval|_count)?|tcp_user_timeout|fallback_application_name",
    "sslcompression|sslsni|load_balance_hosts|gsslib|krbsrvname",
    // Prisma and pgx
    "pool_\\w+|socket_timeout|statement_cache_\\w+|max_(idle_)?connection_lifetime",
    "default_query_exec_mode",
    // JDBC
    "ApplicationName|prepareThreshold|reWriteBatchedInserts|tcpKeepAlive|(connect|login|socket)Timeout",
    // node-postgres, Rails and Doctrine
    "uselibpqcompat|pool|encoding|reconnect|prepared_statements|charset|serverVersion",
    // Supabase and Vercel
    "supa|workaround",
  ].join("|")})$`,
)

/** Values that ask for what happens anyway. */
const REDUNDANT = ["gssencmode=disable", "gssencmode=prefer", "target_session_attrs=any"]

/** The part before the parameters is left alone: it may list several hosts, which `URL` refuses. */
export const parseConnectionUrl = (variable: string, url: string): ConnectionUrl => {
  const [, address = "", query = ""] = /^([^?]*)\??([^#]*)/.exec(url) ?? []
  const parameters: { [Name in OwnParameter]?: string } = {}
  const rest = new URLSearchParams()
  for (const [name, value] of new URLSearchParams(query)) {
    if (isOwn(name)) parameters[name] = value || undefined
    else if (!IGNORED.test(name) && !REDUNDANT.includes(`${name}=${value}`))
      rest.append(name, value)
  }
  return {
    variable,
    driverUrl: rest.size > 0 ? `${address}?${rest.toString()}` : address,
    isSocket: rest.get("host")?.startsWith("/") ?? /^\w+:\/\/([^/]*@)?%2F[^@]*$/i.test(address),
    parameters,
  }
}

export const numberIn = (
  { variable, parameters }: ConnectionUrl,
  name: OwnParameter,
  format: SettingFormat<number>,
): Effect.Effect<number | undefined, StartupFailed> => {
  const text = parameters[name]
  const value = text === undefined ? undefined : format.parse(text)
  return text !== undefined && value === undefined
    ? new StartupFailed({ message: `The ${name} in ${variable} must be ${format.expected}` })
    : Effect.succeed(value)
}

const isOwn = (name: string): name is OwnParameter => OWN_PARAMETERS.some((own) => own === name)
