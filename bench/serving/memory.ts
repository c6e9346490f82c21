import { printTable, verdict } from "../support/report.ts"
import { type Bench, whole } from "./contest.ts"
import { saturate } from "./load.ts"
import { encodeRequest } from "./requests.ts"

const MAX_GROWTH = 1.1

const QUERY = `query Repo($id: Long!) { githubRepo(id: $id) {
  id owner name fullName description language stargazersCount forksCount isPrivate createdAt updatedAt } }`

/** `requests` is more than any cache of documents holds, so the first reading finds them full. */
const CASES = [
  { title: "one query text", requests: 10_000, vary: (query: string) => query },
  {
    title: "every text different",
    requests: 1500,
    vary: (query: string, serial: number) =>
      query.replace("githubRepo(", `repo${serial}: githubRepo(`),
  },
]

/** Repodex's live memory after N reads by id and after 10 N, both counted from the end of a warm-up. */
export const reportMemory = async ({ startServer, catalog }: Bench): Promise<void> => {
  const rows: string[][] = []
  for (const { title, requests, vary } of CASES) {
    console.error(`Memory: ${title}`)
    await using server = await startServer("repodex", ["--expose-gc"])
    let serial = 0
    const nextRequest = (): Buffer => {
      const variables = { id: 1 + (serial % catalog.length) }
      return encodeRequest(server.port, { query: vary(QUERY, serial++), variables })
    }
    const liveAfter = async (count: number): Promise<number> => {
      await saturate({ port: server.port, nextRequest }, { requests: count })
      return server.liveMegabytes()
    }

    await liveAfter(requests)
    const early = await liveAfter(requests)
    const late = await liveAfter(9 * requests)
    rows.push([
      title,
      whole(requests),
      ...[early, late, await server.peakMegabytes()].map((size) => `${size.toFixed(1)} MiB`),
      (late / early).toFixed(2),
      verdict(`at most ${MAX_GROWTH}`, late / early <= MAX_GROWTH),
    ])
  }
  printTable(
    ["Requests", "N", "Live after N", "Live after 10 N", "Peak resident", "Ratio", "Target"],
    rows,
  )
}
