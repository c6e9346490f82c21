import { deepStrictEqual, ok } from "node:assert/strict"
import type { Sql } from "postgres"
import { ask } from "./requests.ts"
import { type Server, SERVER_TITLES } from "./servers.ts"
import { operationFor, type Workload } from "./workloads.ts"

const SAMPLES = 5

/** Throws unless all servers give the same answers and, for a save, store the same row. */
export const checkSameData = async (
  sql: Sql,
  servers: readonly Server[],
  work: Workload,
): Promise<void> => {
  for (let sample = 0; sample < SAMPLES; sample++) {
    const drawn = work.draw()
    let expected: unknown
    for (const server of servers) {
      const send = (): Promise<unknown> => ask(server.port, operationFor(server, work, drawn))
      const { input } = drawn.repodex as { input?: { id: number } }
      const outcome = normalise(await (input ? saveOverSpoiltRow(sql, input.id, send) : send()))
      ok(JSON.stringify(outcome).includes('"fullName"'), `${work.title} found no repo`)
      expected ??= outcome
      try {
        deepStrictEqual(outcome, expected)
      } catch (cause) {
        throw new Error(`${SERVER_TITLES[server.name]} differs on ${work.title}`, { cause })
      }
    }
  }
}

/** Spoils the row first, so that no server can pass on what the one before it stored. */
const saveOverSpoiltRow = async (
  sql: Sql,
  id: number,
  save: () => Promise<unknown>,
): Promise<unknown> => {
  await sql`update github_repos set stargazers_count = 0, updated_at = created_at,
    full_name_key = id, name_key = '', search_text = '' where id = ${id}`
  const answer = await save()
  const [stored] = await sql`select to_json(github_repos) as row from github_repos where id = ${id}`
  return { answer, stored }
}

/** Evens out wrappers, the order of teams, and the spelling of times and 64-bit numbers. */
const normalise = (value: unknown, key = ""): unknown => {
  if (typeof value === "string") {
    if (key === "id" || key === "upTimeSeconds") return Number(value)
    return key === "timestamp" || key.endsWith("At") ? new Date(value).toISOString() : value
  }
  if (typeof value !== "object" || value === null) return value
  if (Array.isArray(value)) {
    const items = value.map((item) => normalise(item))
    return key === "teams"
      ? (items as { slug: string }[]).toSorted((left, right) => left.slug.localeCompare(right.slug))
      : items
  }
  if ("githubRepos" in value) return normalise(value.githubRepos)
  if ("only" in value) return normalise(value.only, key)
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, normalise(field, name)]),
  )
}
