import { Effect, Layer, Predicate, Stream } from "effect"
import { GitHubReplyRepository } from "../../domain/catalog/github-reply-repository.ts"
import {
  GitHub,
  type GitHubFailed,
  type RepoLookup,
  type RepoSource,
} from "../../domain/catalog/github.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import { readBody } from "./conditional-get.ts"
import { type GitHubClient, makeGitHubClient, unexpectedStatus } from "./github-client.ts"
import type { GitHubSettings } from "./github-settings.ts"
import { listRepoPages } from "./repo-listing.ts"
import { readRestRepo } from "./rest-repo.ts"

export const restGitHub = (
  settings: GitHubSettings,
): Layer.Layer<GitHub, never, GitHubReplyRepository> =>
  Layer.effect(
    GitHub,
    Effect.gen(function* () {
      const replies = yield* GitHubReplyRepository
      const client = yield* makeGitHubClient(settings)
      return GitHub.of({
        hasToken: settings.token !== undefined,

        list: (source) =>
          Stream.provideService(listRepoPages(client, source), GitHubReplyRepository, replies),

        lookUp: (id) => lookUp(client, id),

        countPrivateRepos: (source) => countPrivateRepos(client, source),
      })
    }),
  )

const lookUp = Effect.fnUntraced(function* (
  client: GitHubClient,
  id: RepoId,
): Effect.fn.Return<RepoLookup, GitHubFailed> {
  const url = `${client.settings.apiUrl}/repositories/${id}`
  const response = yield* client.get(url)
  switch (response.status) {
    case 200: {
      const input = yield* readBody(url, response.text, (json) =>
        Predicate.hasProperty(json, "id") ? readRestRepo(json) : undefined,
      )
      return { status: "found", input }
    }
    case 404:
    case 410:
      return { status: "missing" }
    case 403:
    case 451:
      return { status: "withheld" }
    default:
      return yield* unexpectedStatus(response)
  }
})

const countPrivateRepos = Effect.fnUntraced(function* (
  client: GitHubClient,
  { kind, login }: RepoSource,
): Effect.fn.Return<number | undefined, GitHubFailed> {
  const url = `${client.settings.apiUrl}/${kind === "org" ? "orgs" : "users"}/${encodeURIComponent(login)}`
  const response = yield* client.get(url)
  if (response.status !== 200) return undefined
  const owner = yield* readBody(url, response.text, (json) =>
    Predicate.isObject(json) ? json : undefined,
  )
  const count = owner["owned_private_repos"]
  return typeof count === "number" ? count : undefined
})
