import { DrizzleQueryError, sql } from "drizzle-orm"
import { Effect, Predicate, Result, type Scope } from "effect"
import postgres from "postgres"
import { wholeNumber } from "../../../../support/setting.ts"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"
import { drizzleOn } from "../../query/drizzle.ts"
import { describeFault } from "../../query/failures.ts"
import { ownSchema } from "../../query/own-schema.ts"
import { onlyRow } from "../../query/sql.ts"
import { type Endpoint, openClient } from "./client.ts"
import { connectionOf } from "./connection.ts"
import { type ConnectionUrl, numberIn } from "./connection-url.ts"
import { transportsFor } from "./tls.ts"

/** An endpoint that has answered. */
export interface CheckedEndpoint extends Endpoint {
  /** The installation's schema, as a connection to this endpoint sees it. */
  readonly schema: string | null
}

/** Connects to learn whether the server takes TLS. Every later connection does as this one did. */
export const connectToEndpoint = Effect.fnUntraced(function* (
  url: ConnectionUrl,
): Effect.fn.Return<CheckedEndpoint, StartupFailed> {
  const { variable } = url
  const connect_timeout = (yield* numberIn(url, "connect_timeout", wholeNumber(0, 86_400))) ?? 5
  const transports = yield* transportsFor(url)

  const faults: unknown[] = []
  for (const ssl of url.isSocket ? [false] : transports) {
    const found = yield* probe({ variable, url: url.driverUrl, options: { ssl, connect_timeout } })
    if (Result.isSuccess(found)) return found.success
    faults.push(found.failure)
    if (!mayWorkWithOtherTransport(found.failure)) break
  }
  return yield* cannotConnect(variable, faults)
})

/**
 * Makes `schema` the installation's, and creates it if it is missing and `mayCreate`. The `search_path` is set only
 * if the role's own leads elsewhere, since PgBouncer refuses or ignores it.
 */
export const enterSchema = Effect.fnUntraced(function* (
  endpoint: CheckedEndpoint,
  schema: string,
  mayCreate: boolean,
): Effect.fn.Return<CheckedEndpoint, StartupFailed> {
  if (endpoint.schema === schema) return endpoint
  const name = `"${schema.replaceAll('"', '""')}"`
  const narrowed = {
    ...endpoint,
    options: { ...endpoint.options, connection: { search_path: name } },
  }
  // If the schema cannot be created, the check below says so.
  const found = yield* probe(narrowed, async (client) => {
    if (mayCreate) await client.unsafe(`create schema if not exists ${name}`).catch(() => undefined)
  })
  if (Result.isSuccess(found) && found.success.schema === schema) return found.success

  const reason = Result.isFailure(found) ? ` ${describeFault(found.failure).message}` : ""
  return yield* new StartupFailed({
    message: `Cannot use the schema ${name} that ${endpoint.variable} names. It must exist. The role needs USAGE on it, and behind a pooler must have it as its own search_path.${reason}`,
  })
})

/** A failure to connect is a result. A server that will not do is an error. */
const probe = Effect.fnUntraced(function* (
  endpoint: Endpoint,
  prepare?: (client: postgres.Sql) => Promise<unknown>,
): Effect.fn.Return<Result.Result<CheckedEndpoint, unknown>, StartupFailed, Scope.Scope> {
  const client = yield* openClient(endpoint, { max: 1, prepare: false })
  const answer = yield* Effect.result(
    Effect.tryPromise({
      try: async () => {
        await prepare?.(client)
        return describeServer(client)
      },
      catch: (thrown) => (thrown instanceof DrizzleQueryError ? thrown.cause : thrown),
    }),
  )
  if (Result.isSuccess(answer) && !answer.success.isSupported) {
    return yield* new StartupFailed({
      message: `${endpoint.variable} must name a UTF8 database on PostgreSQL 15 or later`,
    })
  }
  return Result.map(answer, ({ schema }) => ({ ...endpoint, schema }))
}, Effect.scoped)

const describeServer = async (
  client: postgres.Sql,
): Promise<{ isSupported: boolean; schema: string | null }> =>
  onlyRow(
    await drizzleOn(connectionOf(client))
      .select({
        isSupported: sql<boolean>`version::int >= 150000 and getdatabaseencoding() = 'UTF8'`,
        schema: ownSchema,
      })
      .from(sql`current_setting('server_version_num') as version`),
  )

/** PgBouncer gives this code to every refusal, so only its message tells them apart. */
const isPoolerRefusal = (fault: unknown, reason: RegExp): boolean =>
  codeOf(fault) === "08P01" && reason.test(messageOf(fault))

/** A wrong password is not sent again without TLS, and a busy server does not cost the encryption. */
const mayWorkWithOtherTransport = (fault: unknown): boolean =>
  fault instanceof postgres.PostgresError
    ? fault.code === REFUSED_BY_HBA || isPoolerRefusal(fault, /SSL|TLS|login rejected/)
    : !["CONNECT_TIMEOUT", "ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"].includes(codeOf(fault))

const REFUSED_BY_HBA = "28000"

const cannotConnect = (variable: string, faults: readonly unknown[]): StartupFailed => {
  const relevant = faults.filter(
    (fault) => faults.length === 1 || codeOf(fault) !== "SSL_NOT_SUPPORTED",
  )
  const reasons = new Set(relevant.map((fault) => describeFault(fault).message))
  return new StartupFailed({
    message: `Cannot connect to ${variable}. ${[...reasons].join(". ")}`,
    isPermanent: faults.some(isWrongLoginOrDatabase),
  })
}

const isWrongLoginOrDatabase = (fault: unknown): boolean =>
  /^(28...|3D000)$/.test(codeOf(fault)) ||
  isPoolerRefusal(fault, /authentication failed|no such (user|database)/)

const codeOf = (fault: unknown): string =>
  Predicate.hasProperty(fault, "code") ? String(fault.code) : ""
