// Stores a small database of the current format, for later releases to open. It needs a build,
// GNU tar and pg_dump. A fixture that exists is never made again.
import { execFile, execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { promisify } from "node:util"
import { brotliCompressSync, constants } from "node:zlib"
import { packagePath } from "../src/support/package-files.ts"
import { TOKEN } from "../test/support/github/model.ts"
import { listenAsGitHub } from "../test/support/github/server.ts"
import { createDatabase, freePort, startPostgres } from "../test/support/postgres-server.ts"

const migrations = readdirSync(packagePath("drizzle")).filter((name) => name.endsWith(".sql"))
const fixtures = packagePath("test/fixtures")
const fixture = join(fixtures, "formats", String(migrations.length - 1).padStart(4, "0"))
if (existsSync(fixture)) throw new Error(`${fixture} exists already`)

const BIN = packagePath("dist/main.js")
const scratch = mkdtempSync(join(tmpdir(), "repodex-fixture-"))
const env = { REPODEX_DATA_DIR: scratch }

/** Takes the name of a seeded repo, which is then gone. */
const NAME_TAKER = {
  id: 2,
  fullName: "globex/site",
  createdAt: "2012-01-01T00:00:00Z",
  updatedAt: "2012-01-01T00:00:00Z",
}

const ADVISORY = {
  id: "TEST-1",
  aliases: ["TEST-ALIAS-1"],
  modified: "2024-01-01T00:00:00Z",
  summary: "Made up",
  database_specific: { severity: "HIGH" },
  affected: [
    {
      package: { ecosystem: "Maven", name: "org.acme:log" },
      ranges: [{ type: "ECOSYSTEM", events: [{ introduced: "0" }, { fixed: "2.17.1" }] }],
    },
  ],
}

const SYNCED_REPO = {
  id: 3,
  name: "synced",
  full_name: "globex/synced",
  private: false,
  owner: { login: "globex" },
  created_at: "2013-01-01T00:00:00Z",
  updated_at: "2013-01-01T00:00:00Z",
}

/** Fills the tables that only a sync writes. */
const syncFromStandIn = async (): Promise<void> => {
  const { github, close } = await listenAsGitHub([SYNCED_REPO])
  github.teams = [{ id: 7, org: "globex", slug: "synced", members: [{ id: 8, login: "user-8" }] }]
  github.contents[SYNCED_REPO.id] = {
    files: { CODEOWNERS: "* @globex/synced" },
    packages: ["pkg:maven/org.acme/log@2.9.0"],
  }
  await promisify(execFile)(
    process.execPath,
    [BIN, "sync", "--org", "globex", "--teams", "--dependencies"],
    {
      env: { ...env, GITHUB_API_URL: github.url, GITHUB_TOKEN: TOKEN, OSV_URL: "off" },
      cwd: scratch,
    },
  ).finally(close)
}

const seedAndAsk = async (): Promise<string> => {
  const PORT = String(await freePort())
  const server = spawn(process.execPath, [BIN, "serve"], { env: { ...env, PORT }, cwd: scratch })
  const send = async (file: string): Promise<unknown> => {
    const response = await fetch(`http://127.0.0.1:${PORT}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: readFileSync(join(fixtures, file), "utf8") }),
    })
    const { data, errors } = (await response.json()) as Record<string, unknown>
    if (errors) throw new Error(JSON.stringify(errors))
    return data
  }
  try {
    await once(server.stdout, "data")
    await send("seed.graphql")
    execFileSync(process.execPath, [BIN, "import", "-"], {
      env,
      cwd: scratch,
      input: JSON.stringify(NAME_TAKER),
    })
    execFileSync(process.execPath, [BIN, "import-advisories", "-"], {
      env,
      cwd: scratch,
      input: JSON.stringify(ADVISORY),
    })
    await syncFromStandIn()
    return JSON.stringify(await send("everything.graphql"), null, 2)
  } finally {
    server.kill()
    await once(server, "close")
  }
}

const packEmbedded = (): Buffer => {
  const anonymous = ["--owner=0", "--group=0", "--numeric-owner", "--mtime=@0", "--sort=name"]
  const tar = execFileSync("tar", ["-c", ...anonymous, "pgdata"], {
    cwd: scratch,
    maxBuffer: Infinity,
  })
  if (tar.includes(scratch) || tar.includes(packagePath()))
    throw new Error("The database holds a local path")
  // The window spans the three nearly equal databases of a cluster.
  return brotliCompressSync(tar, {
    params: {
      [constants.BROTLI_PARAM_QUALITY]: 9,
      [constants.BROTLI_PARAM_LARGE_WINDOW]: 1,
      [constants.BROTLI_PARAM_LGWIN]: 26,
    },
  })
}

const dumpPostgres = async (): Promise<string> => {
  const postgres = await startPostgres()
  try {
    const DATABASE_URL = await createDatabase(postgres.url)
    execFileSync(process.execPath, [BIN, "copy-to-postgres"], {
      env: { ...env, DATABASE_URL },
      cwd: scratch,
    })
    const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", DATABASE_URL]).toString()
    // Only psql understands its backslash commands.
    return dump.replace(/^(--|\\(un)?restrict ).*\n/gm, "").replace(/\n{3,}/g, "\n\n")
  } finally {
    await postgres.destroy()
  }
}

try {
  const files = {
    "answers.json": await seedAndAsk(),
    "embedded.tar.br": packEmbedded(),
    "postgres.sql": await dumpPostgres(),
  }
  cpSync(join(fixtures, "everything.graphql"), join(fixture, "query.graphql"))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(fixture, name), content)
} finally {
  rmSync(scratch, { recursive: true })
}
