import type { Repo } from "../../src/domain/catalog/repo.ts"
import { seededRandom } from "../support/random.ts"
import { type Dialect, POSTGRAPHILE_QUERIES, QUERIES, type WorkName } from "./queries.ts"
import { encodeRequest, type Operation } from "./requests.ts"
import type { Server, ServerName } from "./servers.ts"

export interface Workload {
  readonly name: WorkName
  readonly title: string
  /** Repodex's requests a second, as a multiple of a peer's. */
  readonly targets: Partial<Record<ServerName, number>>
  /** Draws the next seeded arguments, spelled for either API. */
  readonly draw: () => Record<Dialect, Operation["variables"]>
}

const PREBUILT_REQUESTS = 20_000

export const makeWorkloads = (catalog: readonly Repo[]): [byId: Workload, ...Workload[]] => {
  const random = seededRandom(7)
  let saves = 0

  const drawId: Workload["draw"] = () => {
    const id = 1 + random.below(catalog.length)
    return { repodex: { id }, postgraphile: { id: String(id) } }
  }
  const drawPage: Workload["draw"] = () => {
    const pageNumber = 1 + random.below(100)
    return { repodex: { pageNumber }, postgraphile: { offset: (pageNumber - 1) * 20 } }
  }
  // No two saves have the same stars or time, so each one changes its row.
  const drawSave: Workload["draw"] = () => {
    const repo = catalog[random.below(catalog.length)] as Repo
    const { owner, name, fullName, description, language, forksCount, isPrivate, createdAt } = repo
    const input = {
      ...{ owner, name, fullName, description, language, forksCount, isPrivate, createdAt },
      stargazersCount: repo.stargazersCount + ++saves,
      updatedAt: new Date(Date.UTC(2026, 0, 1) + saves * 1000).toISOString(),
    }
    return {
      repodex: { input: { id: Number(repo.id), ...input } },
      postgraphile: { input: { id: String(repo.id), ...input } },
    }
  }

  return [
    {
      name: "one",
      title: "one repo by id",
      targets: { mercurius: 1.2, postgraphile: 3 },
      draw: drawId,
    },
    {
      name: "page",
      title: "a page of 20",
      targets: { mercurius: 1.2, postgraphile: 2.5 },
      draw: drawPage,
    },
    {
      name: "nested",
      title: "20 repos with teams, members and health",
      targets: { mercurius: 1, postgraphile: 2 },
      draw: drawPage,
    },
    {
      name: "save",
      title: "save one repo",
      targets: { mercurius: 0.9, postgraphile: 1.5 },
      draw: drawSave,
    },
  ]
}

export const operationFor = (server: Server, work: Workload, drawn = work.draw()): Operation =>
  server.name === "postgraphile"
    ? {
        operationName: work.name,
        query: POSTGRAPHILE_QUERIES[work.name],
        variables: drawn.postgraphile,
      }
    : { operationName: work.name, query: QUERIES[work.name], variables: drawn.repodex }

/** An endless supply of requests. Reads are built ahead and repeat; a save must never repeat. */
export const requestsFor = (server: Server, work: Workload): (() => Buffer) => {
  const build = (): Buffer => encodeRequest(server.port, operationFor(server, work))
  if (work.name === "save") return build
  const requests = Array.from({ length: PREBUILT_REQUESTS }, build)
  let sent = 0
  return () => requests[sent++ % PREBUILT_REQUESTS] as Buffer
}
