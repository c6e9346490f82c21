import { Effect, Option, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import type { GitHubResponse } from "./retry-policy.ts"

export interface RestPage<Item> {
  readonly items: readonly Item[]
  readonly nextUrl: string | null
}

/** Reads page after page. It fails rather than ask for one twice. */
export const followPages = <Item, E, R>(
  firstUrl: string,
  readPage: (url: string) => Effect.Effect<RestPage<Item>, E, R>,
): Stream.Stream<Item, E | GitHubFailed, R> => {
  const visited = new Set<string>()
  return Stream.paginate(
    firstUrl,
    Effect.fnUntraced(function* (url: string) {
      if (visited.has(url)) {
        return yield* new GitHubFailed({ message: `GitHub's pages lead in a circle at ${url}` })
      }
      visited.add(url)
      const { items, nextUrl } = yield* readPage(url)
      return [items, Option.fromNullOr(nextUrl)] as const
    }),
  )
}

export const nextLink = ({ headers }: GitHubResponse, base: string): string | null => {
  const link = /<([^<>]+)>\s*;\s*rel="?next\b/.exec(String(headers["link"]))?.[1]
  return link !== undefined && URL.canParse(link, base) ? new URL(link, base).href : null
}
