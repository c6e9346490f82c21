import { Effect } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"

/** A kind of request that asks for up to `maxSize` items at once. */
export interface PageKind {
  readonly name: string
  readonly maxSize: number
}

/**
 * Runs `fetchPage` with the size that last worked for its kind, and at once with a smaller one if
 * the request is too large. GitHub gives up on a query after ten seconds, and charges extra for it.
 * A caller that knows how many items are left says so, lest a smaller size make the same request.
 */
export type WithPageSize = <A>(
  kind: PageKind,
  fetchPage: (size: number) => Effect.Effect<A, GitHubFailed>,
  itemsLeft?: number,
) => Effect.Effect<A, GitHubFailed>

const SHRINK_FACTOR = 5

/** The size doubles after so many pages, so that one bad minute does not slow every later sync. */
const PAGES_BEFORE_GROWING = 100

export const makePageSizes = (): WithPageSize => {
  const learned = new Map<string, { readonly size: number; readonly pages: number }>()

  const remember = ({ name, maxSize }: PageKind, size: number): void => {
    const last = learned.get(name)
    const pages = last?.size === size ? last.pages + 1 : 1
    const grows = pages >= PAGES_BEFORE_GROWING
    learned.set(name, grows ? { size: Math.min(size * 2, maxSize), pages: 0 } : { size, pages })
  }

  return <A>(
    kind: PageKind,
    fetchPage: (size: number) => Effect.Effect<A, GitHubFailed>,
    itemsLeft = Infinity,
  ) => {
    const attempt = (size: number): Effect.Effect<A, GitHubFailed> => {
      const asked = Math.min(size, itemsLeft)
      return fetchPage(asked).pipe(
        Effect.tap(() => Effect.sync(() => remember(kind, size))),
        Effect.catchIf(
          ({ isTooLarge }) => isTooLarge === true && asked > 1,
          () => attempt(Math.ceil(asked / SHRINK_FACTOR)),
        ),
      )
    }
    return Effect.suspend(() => attempt(learned.get(kind.name)?.size ?? kind.maxSize))
  }
}
