import { reachable } from "../../../domain/dependencies/package-edges.ts"

interface Edge {
  readonly from: string
  readonly to: string
}

/**
 * Turns each edge so that it leads away from the roots. The Maven plugin relates a package only to its
 * dependencies, which form a tree, but its releases differ in the type and the direction.
 */
export function* awayFrom<E extends Edge>(
  roots: Iterable<string>,
  edges: readonly E[],
): Generator<E> {
  const neighbours = new Map<string, string[]>()
  const link = (from: string, to: string): void => {
    const known = neighbours.get(from)
    if (known) known.push(to)
    else neighbours.set(from, [to])
  }
  for (const { from, to } of edges) {
    link(from, to)
    link(to, from)
  }
  const nearestFirst = reachable(roots, (ref) => neighbours.get(ref) ?? [])
  const ranks = new Map(Array.from(nearestFirst, (ref, rank) => [ref, rank]))
  for (const edge of edges) {
    const isBackward = (ranks.get(edge.from) ?? 0) > (ranks.get(edge.to) ?? 0)
    yield isBackward ? { ...edge, from: edge.to, to: edge.from } : edge
  }
}
