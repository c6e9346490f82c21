import { once } from "node:events"
import type { Readable } from "node:stream"
import { setTimeout } from "node:timers/promises"
import { REPODEX, spawnMeasured } from "../support/measured-process.ts"
import { median } from "../support/report.ts"
import { dependenciesOf } from "./made-up.ts"

const SMALL_HEAP = "--max-old-space-size=256"
const REPOS = 100

/** Imports an archive beside a server that is asked ten times a second. Resolves to a table's cells. */
export const importBesideServer = async (
  database: Readonly<Record<string, string>>,
  archive: string,
  lastId: string,
): Promise<string[]> => {
  const env = { ...database, PORT: "0", REPODEX_LOG_LEVEL: "warn" }
  const server = spawnMeasured([SMALL_HEAP, REPODEX, "serve"], env, "pipe")
  try {
    const printed = String((await once(server.child.stdout as Readable, "data"))[0])
    const ask = askerOf(/http\S+/.exec(printed)?.[0] ?? "")
    await fillCatalog(ask)

    const importer = spawnMeasured([SMALL_HEAP, REPODEX, "import-advisories", archive], env)
    const waits: number[] = []
    while (importer.child.exitCode === null && importer.child.signalCode === null) {
      const start = performance.now()
      await ask("{ githubRepo(id: 1) { fullName } }")
      waits.push(performance.now() - start)
      await setTimeout(100)
    }
    const { seconds, peakMegabytes } = await importer.measured
    if (!(await ask(`{ advisory(id: "${lastId}") { id } }`)).includes(lastId)) {
      throw new Error(`${lastId} was not imported`)
    }
    const millis = [median(waits), Math.max(...waits)].map((each) => `${each.toFixed(0)} ms`)
    return [`${seconds.toFixed(0)} s`, `${peakMegabytes.toFixed(0)} MB`, ...millis]
  } finally {
    server.child.kill()
    await server.measured
  }
}

type Ask = (query: string, variables?: object) => Promise<string>

const askerOf =
  (url: string): Ask =>
  async (query, variables) => {
    const headers = { "content-type": "application/json" }
    const response = await fetch(url, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    })
    const answer = await response.text()
    if (answer.includes('"errors"') || !response.ok) throw new Error(answer)
    return answer
  }

const fillCatalog = async (ask: Ask): Promise<void> => {
  const date = "2024-01-01T00:00:00Z"
  for (let id = 1; id <= REPOS; id++) {
    await ask(
      `mutation ($repo: GitHubRepoInput!, $snapshot: DependencySnapshotInput!) {
        saveGitHubRepo(input: $repo) { id } saveDependencySnapshot(input: $snapshot) { scannedAt } }`,
      {
        repo: {
          id,
          owner: "acme",
          name: `${id}`,
          fullName: `acme/${id}`,
          createdAt: date,
          updatedAt: date,
        },
        snapshot: { repoId: id, manifests: [{ path: "lock", dependencies: dependenciesOf(id) }] },
      },
    )
  }
}
