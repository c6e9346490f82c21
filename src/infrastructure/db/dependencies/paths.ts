import { eq, sql } from "drizzle-orm"
import { pathFinder } from "../../../domain/dependencies/dependency-paths.ts"
import type { GraphId, PackageRef } from "../../../domain/dependencies/snapshot.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { loadDependencies } from "./entries.ts"
import { graphs } from "./tables.ts"

export interface PathRequest {
  readonly graphId: GraphId
  readonly position: number
  readonly limit: number
}

interface FoundPaths {
  readonly key: PathRequest
  readonly item: PackageRef[][]
}

/** Holds one graph at a time in memory. A request for a graph that is gone gets no result. */
export const loadPaths = async (
  db: Drizzle,
  requests: readonly PathRequest[],
): Promise<FoundPaths[]> => {
  const found: FoundPaths[] = []
  for (const graphId of new Set(requests.map((request) => request.graphId))) {
    const ofGraph = requests.filter((request) => request.graphId === graphId)
    found.push(...(await loadPathsInGraph(db, graphId, ofGraph)))
  }
  return found
}

const loadPathsInGraph = async (
  db: Drizzle,
  graphId: GraphId,
  requests: readonly PathRequest[],
): Promise<FoundPaths[]> => {
  const [shape] = await db
    .select({
      edges: graphs.edges,
      directness: sql<(boolean | null)[]>`to_json(${graphs.directness})`,
    })
    .from(graphs)
    .where(eq(graphs.id, graphId))
  if (shape === undefined) return []

  const findPaths = pathFinder(shape)
  const chains = requests.map((key) => ({ key, indexes: findPaths(key.position - 1, key.limit) }))
  const positions = [...new Set(chains.flatMap(({ indexes }) => indexes.flat()))].map(
    (at) => at + 1,
  )
  const steps = positions.length > 0 ? await loadDependencies(db, [graphId], { positions }) : []
  if (steps.length < positions.length) return []

  const refs = new Map(
    steps.map(({ position, name, version }) => [position - 1, { name, version }]),
  )
  return chains.map(({ key, indexes }) => ({
    key,
    item: indexes.map((chain) => chain.flatMap((index) => refs.get(index) ?? [])),
  }))
}
