import type { Dependency } from "./dependency.ts"

const EDGE_KINDS = ["plain", "runtime", "build", "development"] as const

/** What a package is needed for. A plain edge does not say, and a build may or may not ship it. */
export type EdgeKind = (typeof EDGE_KINDS)[number]

/** What each reference depends on, by the kind of the edge. */
export type Edges = Readonly<Record<EdgeKind, ReadonlyMap<string, readonly string[]>>>

export const targetsOf = (
  edges: Edges,
  ref: string,
  kinds: readonly EdgeKind[] = EDGE_KINDS,
): string[] => kinds.flatMap((kind) => edges[kind].get(ref) ?? [])

/** The references in `start`, and all that `next` leads to from them. */
export const reachable = (
  start: Iterable<string>,
  next: (ref: string) => Iterable<string>,
): ReadonlySet<string> => {
  const reached = new Set(start)
  // Iterating over a set also visits what is added to it meanwhile.
  for (const ref of reached) for (const target of next(ref)) reached.add(target)
  return reached
}

type Scope = Dependency["scope"]

/**
 * Tells the scope of a package without a mark of its own, from what needs it. It is for development
 * only if nothing else needs it, not even a package whose scope is unknown.
 */
export const scopesIn = (
  edges: Edges,
  project: ReadonlySet<string>,
  packages: readonly { readonly ref: string; readonly scope: Scope }[],
): ((ref: string) => Scope) => {
  const refsWith = (wanted: Scope): string[] =>
    packages.filter(({ ref, scope }) => scope === wanted && !project.has(ref)).map(({ ref }) => ref)
  const tools = new Set(refsWith("DEVELOPMENT"))
  const apartFromTools = (start: readonly string[], ...kinds: EdgeKind[]): ReadonlySet<string> =>
    reachable(start, (ref) => targetsOf(edges, ref, kinds).filter((target) => !tools.has(target)))

  const forDevelopment = reachable([...tools, ...[...edges.development.values()].flat()], (ref) =>
    targetsOf(edges, ref),
  )
  const unexplained = refsWith(null).filter((ref) => !forDevelopment.has(ref))
  const marked = refsWith("RUNTIME")
  const forOthers = apartFromTools(
    [...project, ...marked, ...unexplained],
    "plain",
    "runtime",
    "build",
  )
  const linked = [...forOthers].flatMap((ref) => edges.runtime.get(ref) ?? [])
  // Where edges for development are set apart, the project needs the plain ones at runtime.
  const roots = edges.development.size > 0 ? project : []
  const forRuntime = apartFromTools([...roots, ...marked, ...linked], "plain", "runtime")

  return (ref) => {
    if (forRuntime.has(ref)) return "RUNTIME"
    return forDevelopment.has(ref) && !forOthers.has(ref) ? "DEVELOPMENT" : null
  }
}
