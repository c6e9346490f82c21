import { Predicate } from "effect"
import type { GraphBuilder } from "./graph-builder.ts"
import type { NoteReader } from "./notes.ts"

export interface SbomFormat {
  /** The key that only a document of this format has. */
  readonly marker: string
  /** The keys, at any depth, that `read` needs to list the packages. */
  readonly keys: readonly string[]
  /** The other keys that it looks at, which a large file may lose. The JSON parser drops the rest. */
  readonly details: readonly string[]
  /** The lists and texts that `read` gets only in short, by their keys. */
  readonly notes: ReadonlyMap<string, NoteReader>
  /** The format's word for its list of packages. */
  readonly listName: string
  /** Adds what the document says to the graph, and tells whether it has a list of packages. */
  readonly read: (document: unknown, graph: GraphBuilder) => boolean
}

/** The value at a path of keys, if there is one. */
export const at = (json: unknown, ...path: readonly string[]): unknown =>
  path.reduce((inner, key) => (Predicate.hasProperty(inner, key) ? inner[key] : undefined), json)

/** The texts at `path` in each item of a list. Side notes such as these never fail an entry. */
export const textsIn = (list: unknown, ...path: readonly string[]): string[] =>
  (Array.isArray(list) ? list : [list]).map((item) => at(item, ...path)).filter(Predicate.isString)

/** The text at a path of keys. Like `textsIn`, it never fails an entry. */
export const textAt = (json: unknown, ...path: readonly string[]): string | undefined =>
  textsIn(at(json, ...path))[0]
