import { Effect, Equal, Predicate, Stream } from "effect"
import type { GitHubReplyRepository } from "../../domain/catalog/github-reply-repository.ts"
import type { GitHubFailed, ListedPage, RepoSource } from "../../domain/catalog/github.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { failureOf, unknownOwner } from "./answers.ts"
import { conditionalGet } from "./conditional-get.ts"
import type { GitHubClient } from "./github-client.ts"
import { followPages } from "./rest-pages.ts"
import { readRestRepo, trimRestRepo } from "./rest-repo.ts"

type ListingError = GitHubFailed | FetchFailed | SaveFailed

const PAGE_SIZE = 100

/** With the oldest repo first, a new one changes only the last page, and a push moves none. */
const PAGING = `sort=created&direction=asc&per_page=${PAGE_SIZE}`

export const listRepoPages = (
  client: GitHubClient,
  source: RepoSource,
): Stream.Stream<ListedPage, ListingError, GitHubReplyRepository> =>
  Stream.unwrap(
    Effect.map(listingPath(client, source), (path) =>
      pagesFrom(client, source, client.settings.apiUrl + path),
    ),
  )

const listingPath = Effect.fnUntraced(function* (
  client: GitHubClient,
  { kind, login }: RepoSource,
): Effect.fn.Return<string, ListingError, GitHubReplyRepository> {
  const name = encodeURIComponent(login)
  switch (kind) {
    case "org":
      return `/orgs/${name}/repos?${PAGING}`
    case "starred":
      return `/users/${name}/starred?${PAGING}`
    case "user":
      // A user's private repos are listed only under /user, to that user's own token.
      return (yield* isTokenOwner(client, login))
        ? `/user/repos?affiliation=owner&${PAGING}`
        : `/users/${name}/repos?${PAGING}`
  }
})

const isTokenOwner = Effect.fnUntraced(function* (
  client: GitHubClient,
  login: string,
): Effect.fn.Return<boolean, ListingError, GitHubReplyRepository> {
  if (client.settings.app || !client.hasCredentials) return false
  const user = yield* conditionalGet(client, `${client.settings.apiUrl}/user`, (json) =>
    Predicate.hasProperty(json, "login") ? { login: String(json.login) } : undefined,
  )
  // An app's token belongs to no user, and is refused here.
  if ("status" in user) return false
  yield* user.saveToCache
  return foldCase(user.value.login) === foldCase(login)
})

const pagesFrom = (
  client: GitHubClient,
  source: RepoSource,
  firstUrl: string,
): Stream.Stream<ListedPage, ListingError, GitHubReplyRepository> => {
  let previous: readonly unknown[] = []
  return followPages(
    firstUrl,
    Effect.fnUntraced(function* (url: string) {
      const page = yield* conditionalGet(client, url, (json) =>
        Array.isArray(json) ? json.map(trimRestRepo) : undefined,
      )
      if ("status" in page) {
        const isUnknown = page.status === 404 && url === firstUrl
        return yield* isUnknown
          ? unknownOwner(source.kind, source.login, client.settings.apiUrl)
          : failureOf(page, "Metadata: read")
      }
      // An ETag covers the body alone, so a full last page stays "not modified" when another comes
      // to follow it. Only asking for the next one tells. A server that ignores `page` repeats itself.
      const mayHaveNextPage = page.value.length >= PAGE_SIZE && !Equal.equals(page.value, previous)
      previous = page.value
      const next = page.nextUrl ?? (mayHaveNextPage ? pageAfter(url) : null)
      const listed = { inputs: page.value.map(readRestRepo), saveToCache: page.saveToCache }
      return { items: [listed], nextUrl: next }
    }),
  )
}

const pageAfter = (url: string): string => {
  const next = new URL(url)
  next.searchParams.set("page", String(Number(next.searchParams.get("page") ?? 1) + 1))
  return next.href
}
