import { randomUUID } from "node:crypto"
import { sql } from "drizzle-orm"
import { ConfigProvider, Effect, Layer, Logger, ManagedRuntime } from "effect"
import { onTestFinished } from "vitest"
import { configuredDatabase } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { runSql } from "../support/postgres-server.ts"

/** Opens the database that `env` names, as a command or a server would, until the test ends. */
export const open = async (env: Record<string, string>, role: "guest" | "host" = "guest") => {
  const warnings: string[] = []
  const runtime = ManagedRuntime.make(
    Layer.provide(configuredDatabase(role), [
      ConfigProvider.layer(ConfigProvider.fromUnknown(env)),
      Logger.layer([Logger.make(({ message }) => warnings.push(String(message)))]),
    ]),
  )
  onTestFinished(() => runtime.dispose())
  const database = await runtime.runPromise(Database.use(Effect.succeed))
  const query = async (text: string) => [...(await database.drizzle.execute(sql.raw(text)))]
  return { ...database, database, query, warnings }
}

/** Creates a role with no rights of its own, and returns the URL with which it logs in. */
export const createRole = async (databaseUrl: string) => {
  const role = `role_${randomUUID().slice(0, 8)}`
  await runSql(databaseUrl, `create role ${role} login`)
  return { role, url: databaseUrl.replace("postgres@", `${role}@`) }
}
