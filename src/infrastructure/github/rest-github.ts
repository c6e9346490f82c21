import { Effect, Layer, Predicate, Stream } from "effect"
import { GitHubReplyRepository } from "../../domain/catalog/github-reply-repository.ts"
import {
  GitHub,
  type GitHubFailed,
  type RepoLookup,
  type RepoSource,
} from "../../domain/catalog/github.ts"
import { readBody, unexpectedStatus } from "./answers.ts"
import { type GitHubClient, repoUrl } from "./github-client.ts"
import { listRepoPages } from "./repo-listing.ts"
import { readRestRepo } from "./rest-repo.ts"

export const restGitHub = (
  client: GitHubClient,
): Layer.Layer<GitHub, never, GitHubReplyRepository> =>
  Layer.effect(
    GitHub,
    GitHubReplyRepository.useSync((replies) =>
      GitHub.of({
        hasToken: client.hasCredentials,

        seesAllRepos: client.seesAllRepos,

        list: (source) =>
          Stream.provideService(listRepoPages(client, source), GitHubReplyRepository, replies),

        lookUp: (id) => lookUp(client, `${client.settings.apiUrl}/repositories/${id}`),

        lookUpByName: (fullName) => lookUp(client, repoUrl(client, fullName)),

        countPrivateRepos: (source) => countPrivateRepos(client, source),
      }),
    ),
  )

const lookUp = Effect.fnUntraced(function* (
  client: GitHubClient,
  url: string,
): Effect.fn.Return<RepoLookup, GitHubFailed> {
  const response = yield* client.send({ url })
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
  const response = yield* client.send({ url })
  if (response.status !== 200) return undefined
  const owner = yield* readBody(url, response.text, (json) =>
    Predicate.isObject(json) ? json : undefined,
  )
  const count = owner["owned_private_repos"]
  return typeof count === "number" ? count : undefined
})
