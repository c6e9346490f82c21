import type { DependencyGraph } from "./dependency.ts"

/** What finding the paths in a graph takes, by the indexes of its dependencies. */
export interface GraphShape extends Pick<DependencyGraph, "edges"> {
  readonly directness: readonly (boolean | null)[]
}

/** Chains of indexes, shortest first. Each starts at a direct dependency and ends at the target. */
export type FindPaths = (target: number, limit: number) => number[][]

/** Finds one shortest chain from each direct dependency that leads to a target. Cycles do no harm. */
export const pathFinder = ({ edges, directness }: GraphShape): FindPaths => {
  const dependents = directness.map((): number[] => [])
  edges.forEach((needed, from) => {
    for (const to of needed) dependents[to]?.push(from)
  })

  return (target, limit) => {
    // A breadth-first search backwards. A map visits the entries that are added to it meanwhile.
    const nextStep = new Map<number, number | undefined>([[target, undefined]])
    const paths: number[][] = []
    for (const index of nextStep.keys()) {
      if (directness[index] && paths.push(chainFrom(index, nextStep)) === limit) break
      for (const from of dependents[index] ?? []) if (!nextStep.has(from)) nextStep.set(from, index)
    }
    return paths
  }
}

const chainFrom = (start: number, nextStep: ReadonlyMap<number, number | undefined>): number[] => {
  const chain: number[] = []
  for (let at: number | undefined = start; at !== undefined; at = nextStep.get(at)) chain.push(at)
  return chain
}
