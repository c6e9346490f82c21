import { deepStrictEqual, ok } from "node:assert/strict"
import type { Sql } from "postgres"
import { ask, type Operation } from "./requests.ts"
import type { Server } from "./servers.ts"
import type { Shapes } from "./shapes.ts"

const SAMPLES = 12

/** Throws unless both servers answer samples of each shape alike and, for a save, store the same row. */
export const checkSameData = async (
  sql: Sql,
  servers: readonly Server[],
  shapes: Shapes,
): Promise<void> => {
  for (const [shape, draw] of Object.entries(shapes)) {
    let hasFoundRepo = false
    for (let sample = 0; sample < SAMPLES; sample++) {
      const operation = draw()
      const [ours, theirs] = await outcomesOf(sql, servers, operation)
      try {
        deepStrictEqual(ours, theirs)
      } catch (cause) {
        throw new Error(`The servers differ on ${shape}: ${JSON.stringify(operation)}`, { cause })
      }
      hasFoundRepo ||= JSON.stringify(ours).includes('"fullName"')
    }
    ok(hasFoundRepo, `No sample of ${shape} found a repo`)
  }
}

const outcomesOf = async (
  sql: Sql,
  servers: readonly Server[],
  operation: Operation,
): Promise<unknown[]> => {
  const { input } = operation.variables as { input?: { id: number } }
  if (!input) return Promise.all(servers.map(({ port }) => ask(port, operation)))

  const readRow = async (): Promise<unknown> =>
    (await sql`select to_json(github_repos) as row from github_repos where id = ${input.id}`)[0]
  const isNew = (await readRow()) === undefined
  const outcomes: unknown[] = []
  for (const { port } of servers) {
    // The row is erased or spoilt, so that no server can pass on what the other one stored.
    await (isNew
      ? sql`delete from github_repos where id = ${input.id}`
      : sql`update github_repos set stargazers_count = 0, updated_at = created_at,
          description = null, full_name_key = id, name_key = '', search_text = ''
          where id = ${input.id}`)
    outcomes.push({ answer: await ask(port, operation), stored: await readRow() })
  }
  return outcomes
}
