import { Effect, Result } from "effect"
import type { FetchFailed, InvalidPageSize, ValidationFailed } from "./errors.ts"
import { parsePageSize } from "./paging.ts"
import { invalid, type Optional, type Parsed, parseOptional } from "./parsed.ts"

export interface ConnectionInput {
  readonly first?: Optional<number>
  readonly after?: Optional<string>
  readonly last?: Optional<number>
  readonly before?: Optional<string>
}

/** Up to `limit` items from strictly between two positions of a sorted list. */
export interface Slice<Position> {
  readonly after?: Position | undefined
  readonly before?: Position | undefined
  readonly limit: number
  /** Takes the last items of the range instead of the first. They still come in list order. */
  readonly fromEnd: boolean
}

/** How the items of one sorted list map to positions, and positions to cursors. */
export interface Cursors<A, Position> {
  readonly positionOf: (item: A) => Position
  readonly format: (position: Position) => string
  readonly parse: (field: string, cursor: string) => Parsed<Position>
}

export interface PageInfo {
  /** The flags are effects, since one of them can cost a query that most callers never need. */
  readonly hasNextPage: Effect.Effect<boolean, FetchFailed>
  readonly hasPreviousPage: Effect.Effect<boolean, FetchFailed>
  readonly startCursor: string | null
  readonly endCursor: string | null
}

export interface Connection<A> {
  readonly nodes: readonly A[]
  readonly edges: readonly { readonly cursor: string; readonly node: A }[]
  readonly pageInfo: PageInfo
}

export type SliceError = InvalidPageSize | ValidationFailed

export const parseSlice = <A, Position>(
  input: ConnectionInput,
  cursors: Cursors<A, Position>,
): Result.Result<Slice<Position>, SliceError> => {
  const fromEnd = typeof input.last === "number"
  if (fromEnd && typeof input.first === "number") {
    return invalid("last", "cannot be given together with first")
  }
  return Result.all({
    limit: fromEnd ? parsePageSize("last", input.last) : parsePageSize("first", input.first),
    after: parseOptional(input.after, (cursor) => cursors.parse("after", cursor)),
    before: parseOptional(input.before, (cursor) => cursors.parse("before", cursor)),
    fromEnd: Result.succeed(fromEnd),
  })
}

/** Fetches a slice as a Relay connection whose two flags are both exact. */
export const fetchConnection = Effect.fnUntraced(function* <A, Position>(
  slice: Slice<Position>,
  cursors: Cursors<A, Position>,
  fetch: (slice: Slice<Position>) => Effect.Effect<readonly A[], FetchFailed>,
): Effect.fn.Return<Connection<A>, FetchFailed> {
  const { after, before, limit, fromEnd } = slice
  const fetched = yield* fetch({ ...slice, limit: limit + 1 })
  const nodes = fromEnd ? fetched.slice(-limit) : fetched.slice(0, limit)
  const edges = nodes.map((node) => new Edge(node, cursors))
  const [first, last] = [edges[0], edges.at(-1)]

  const hasMore = Effect.succeed(fetched.length > limit)
  const hasAny = (range: Omit<Slice<Position>, "limit">): Effect.Effect<boolean, FetchFailed> =>
    Effect.map(fetch({ ...range, limit: 1 }), (found) => found.length > 0)
  // Every list finds its own first item quickly, but not always the one before a position.
  const isPastStart = ({ cursor }: Edge<A, Position>): Effect.Effect<boolean, FetchFailed> =>
    Effect.map(fetch({ limit: 1, fromEnd: false }), (found) =>
      found.some((start) => new Edge(start, cursors).cursor !== cursor),
    )
  const hasEarlier = after
    ? Effect.suspend(() => (first ? isPastStart(first) : hasAny({ before, fromEnd: false })))
    : FALSE
  const hasLater = before
    ? Effect.suspend(() => hasAny({ after: last?.position ?? after, fromEnd: false }))
    : FALSE

  return {
    nodes,
    edges,
    pageInfo: {
      hasNextPage: fromEnd ? hasLater : hasMore,
      hasPreviousPage: fromEnd ? hasMore : hasEarlier,
      get startCursor() {
        return first?.cursor ?? null
      },
      get endCursor() {
        return last?.cursor ?? null
      },
    },
  }
})

/** Works its cursor out only when that is read: most clients ask for the last one alone. */
class Edge<A, Position> {
  readonly node: A
  readonly #cursors: Cursors<A, Position>

  constructor(node: A, cursors: Cursors<A, Position>) {
    this.node = node
    this.#cursors = cursors
  }

  get position(): Position {
    return this.#cursors.positionOf(this.node)
  }

  get cursor(): string {
    return this.#cursors.format(this.position)
  }
}

const FALSE = Effect.succeed(false)
