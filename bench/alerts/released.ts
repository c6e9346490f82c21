import { execFile } from "node:child_process"
import { cp, mkdir, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { promisify } from "node:util"
import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core"
import postgres from "postgres"
import { packagePath } from "../../src/support/package-files.ts"
import { loadRows } from "../support/load-rows.ts"
import { spawnMeasured } from "../support/measured-process.ts"
import { DEPENDENCIES_PER_REPO, dependenciesOf, MANIFEST_PATH, osvRecords } from "./made-up.ts"
import type { openSaver } from "./saver.ts"

export const RELEASE = "274b40e"

const SAVER = "bench/alerts/saver.ts"

const run = promisify(execFile)

/** Unpacks the release into a new folder, installs its own libraries, and so builds it. */
export const buildRelease = async (root: string): Promise<{ openSaver: typeof openSaver }> => {
  await mkdir(root)
  await run("git", ["archive", "--output", `${root}.tar`, RELEASE], { cwd: packagePath() })
  await run("tar", ["-xf", `${root}.tar`], { cwd: root })
  await run("npm", ["ci", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: root })
  await cp(packagePath(SAVER), join(root, SAVER))
  return (await import(pathToFileURL(join(root, SAVER)).href)) as { openSaver: typeof openSaver }
}

const releasedDependencies = pgTable("dependencies", {
  manifestId: integer("manifest_id"),
  position: integer("position"),
  ecosystem: text("ecosystem"),
  name: text("name"),
  version: text("version"),
  isDirect: boolean("is_direct"),
  nameKey: text("name_key"),
})

function* dependencyRows(repoCount: number): Generator<typeof releasedDependencies.$inferSelect> {
  for (let manifestId = 1; manifestId <= repoCount; manifestId++) {
    for (const [index, { ecosystem, name, version, isDirect }] of dependenciesOf(
      manifestId,
    ).entries()) {
      yield { manifestId, position: index + 1, ecosystem, name, version, isDirect, nameKey: name }
    }
  }
}

/**
 * The dependencies are copied in, and the release's own code makes all that follows from them.
 * The spare repos have the ids after the others, and no snapshot.
 */
export const fillRelease = async (
  root: string,
  url: string,
  { repos, spare }: { readonly repos: number; readonly spare: number },
): Promise<void> => {
  const importLines = async (command: string, items: readonly object[]): Promise<void> => {
    const file = join(root, `${command}.ndjson`)
    await writeFile(file, items.map((item) => JSON.stringify(item)).join("\n"))
    await spawnMeasured([join(root, "dist/main.js"), command, file], { DATABASE_URL: url }).measured
  }
  // Ascending ids would draw the warning about row numbers.
  await importLines(
    "import",
    Array.from({ length: repos + spare }, (_, index) => gitHubRepo(repos + spare - index)),
  )

  const sql = postgres(url, { max: 1 })
  try {
    // This turns off the triggers, which would check each row's key and count each repo by itself.
    await sql`set session_replication_role = replica`
    await sql`insert into dependency_snapshots select n, null, now() from generate_series(1, ${repos}::int) as n`
    await sql`insert into manifests (repo_id, position, path, dependency_count, ecosystems)
      select n, 1, ${MANIFEST_PATH}, ${DEPENDENCIES_PER_REPO}::int, '{npm}' from generate_series(1, ${repos}::int) as n`
    await loadRows(sql, releasedDependencies, dependencyRows(repos))
    await sql`analyze`
    await sql`set work_mem = '1GB'`
    await sql`select tally_packages(array(select repo_id from dependency_snapshots))`
  } finally {
    await sql.end()
  }
  await importLines("import-advisories", osvRecords())
}

const gitHubRepo = (id: number): object => ({
  id,
  name: `repo-${id}`,
  full_name: `acme/repo-${id}`,
  owner: { login: "acme" },
  private: false,
  created_at: "2024-01-01T00:00:00Z",
  updated_at: "2024-01-01T00:00:00Z",
})
