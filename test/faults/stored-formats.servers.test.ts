import { readMigrationFiles } from "drizzle-orm/migrator"
import { Result } from "effect"
import { describe, expect, it } from "vitest"
import { parseDependency } from "../../src/domain/dependencies/dependency.ts"
import { packagePath } from "../../src/support/package-files.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex } from "../support/repodex.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"

const migrations = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })

/** Release 0.1 had migration 0004 with `"public".` before each table that it refers to. */
const REWRITTEN = {
  "32bd341acf44214394ecba4d4a34c0169315c8807a38a23a6b492af8f4e9d29b":
    "81db22c348a59da261ea1a2870e8cc4bb7be55639ed323a306c9b92217658cb5",
}

describe.each(STORED_FORMATS)("a database of format $format", (stored) => {
  it("records migrations that have not been edited since", async () => {
    const env = await stored.restorePostgres()
    await repodex(["migrate"], env)
    const history = await runSql(
      env.DATABASE_URL,
      "select hash, created_at::text from repodex_migrations order by created_at",
    )
    expect(history.map(({ hash, ...row }) => ({ hash: REWRITTEN[hash] ?? hash, ...row }))).toEqual(
      migrations.map(({ hash, folderMillis }) => ({ hash, created_at: String(folderMillis) })),
    )
  })
})

it("respells stored dependencies as a save would", async () => {
  const stored = [
    ["github", "acme/prune", "v2"],
    ["swift", "github.com/acme/Kit.git/kit", "1"],
    ["swift", "github.com/acme/swift-kit/SwiftKit", "2"],
    ["swifturl", "https://ci@git.example.com/acme/tools/Kit.git/", "3"],
    ["swift", "git@git.example.com:acme/Saw.git", "4"],
    ["swift", "git.example.com/acme/tools/Axe/axe", "5"],
    ["swift", "git.example.com/awl/awl", "6"],
    ["swift", "https:// /", "7"],
    ["npm", "saw", "0.0.0-use.local"],
    ["npm", "saw", "file:../saw"],
    ["npm", "saw", `https://git.example.com/saw/${"1a".repeat(20)}`],
    ["npm", "saw", "https://mirror.example.com/saw.tgz"],
    ["gem", "saw", "0.0.0-use.local"],
  ]
  const rows = stored.map(
    ([ecosystem, name, version], index) =>
      `(3, ${100 + index}, '${ecosystem}', '${name}', lower('${name}'), '${version}')`,
  )
  const env = await STORED_FORMATS.find(({ format }) => format === "0012").restorePostgres()
  await runSql(
    env.DATABASE_URL,
    `insert into dependencies (manifest_id, position, ecosystem, name, name_key, version)
    values ${rows.join()}`,
  )
  await repodex(["migrate"], env)
  const migrated = await runSql(
    env.DATABASE_URL,
    "select ecosystem, name, name_key, version, is_from_registry from package_versions",
  )
  for (const [ecosystem, name, version] of stored) {
    const saved = Result.getOrThrow(parseDependency({ ecosystem, name, version }))
    expect(migrated).toContainEqual({
      ecosystem: saved.ecosystem,
      name: saved.name,
      name_key: saved.name.toLowerCase(),
      version,
      is_from_registry: saved.isFromRegistry,
    })
  }
})
