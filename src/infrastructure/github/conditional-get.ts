import { Effect } from "effect"
import { GitHubReplyRepository } from "../../domain/catalog/github-reply-repository.ts"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import { ADDED_FIELDS } from "../../domain/catalog/repo-fields.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { readBody } from "./answers.ts"
import type { GitHubClient } from "./github-client.ts"
import { nextLink } from "./rest-pages.ts"
import type { GitHubResponse } from "./retry-policy.ts"

export interface Fetched<A> {
  readonly value: A
  readonly nextUrl: string | null
  /** Caches the reply, so that the next request for it can be answered with 304. */
  readonly saveToCache: Effect.Effect<void, SaveFailed>
}

/**
 * Gets a resource from GitHub, or from the cached reply if GitHub says that it has not changed.
 * Only what `read` returns is cached, so `read` must accept its own result. Any answer but 200 and
 * 304 is returned as it came.
 */
export const conditionalGet = Effect.fnUntraced(function* <A>(
  client: GitHubClient,
  url: string,
  read: (json: unknown) => A | undefined,
): Effect.fn.Return<
  Fetched<A> | GitHubResponse,
  GitHubFailed | FetchFailed,
  GitHubReplyRepository
> {
  const replies = yield* GitHubReplyRepository
  // A reply that was cached before a field was added lacks that field, and must not be reused.
  const key = [url, ...ADDED_FIELDS].join("#")
  const cached = yield* replies.find(key)
  const response = yield* client.send({ url, etag: cached?.etag })
  const nextUrl = nextLink(response, url)

  if (response.status === 304 && cached) {
    const value = yield* readBody(url, cached.body, read)
    return { value, nextUrl: nextUrl ?? cached.nextUrl, saveToCache: Effect.void }
  }
  if (response.status !== 200) return response

  const value = yield* readBody(url, response.text, read)
  const { etag } = response.headers
  const saveToCache =
    typeof etag === "string"
      ? replies.save({ url: key, etag, nextUrl, body: JSON.stringify(value) })
      : Effect.void
  return { value, nextUrl, saveToCache }
})
