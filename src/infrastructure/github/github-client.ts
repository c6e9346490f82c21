import { Effect, Redacted, type Scope } from "effect"
import { GitHubFailed, type RepoSource } from "../../domain/catalog/github.ts"
import type { RepoFullName } from "../../domain/catalog/repo.ts"
import { makeInstallation } from "./github-app.ts"
import type { GitHubSettings } from "./github-settings.ts"
import { makePageSizes, type WithPageSize } from "./page-sizes.ts"
import type { GitHubResponse } from "./retry-policy.ts"
import type { GitHubRequest } from "./send-once.ts"
import { makeTransport } from "./transport.ts"

/** Talks to GitHub with the credentials that are right for one owner. */
export interface GitHubClient {
  readonly settings: GitHubSettings
  readonly hasCredentials: boolean
  /** True for an App that is installed on all of the owner's repos. */
  readonly seesAllRepos: Effect.Effect<boolean, GitHubFailed>
  /** GitHub's final response, after any redirects, rate limits and server errors. */
  readonly send: (request: ClientRequest) => Effect.Effect<GitHubResponse, GitHubFailed>
  readonly withPageSize: WithPageSize
}

interface ClientRequest extends GitHubRequest {
  /** Returns a redirect to another origin, which is otherwise an error. It is never followed. */
  readonly mayPointElsewhere?: boolean
}

const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_REDIRECTS = 5

/** Where a response redirects to, if it does. */
export const redirectIn = ({ status, headers }: GitHubResponse, base: string): URL | undefined => {
  const location = String(headers["location"] ?? "")
  const isRedirect = REDIRECTS.includes(status) && URL.canParse(location, base)
  return isRedirect ? new URL(location, base) : undefined
}

export const makeGitHubClient = Effect.fnUntraced(function* (
  settings: GitHubSettings,
  owner: RepoSource,
): Effect.fn.Return<GitHubClient, never, Scope.Scope> {
  const transport = yield* makeTransport(settings.proxy)
  const { apiUrl, app } = settings
  const { origin } = new URL(apiUrl)
  const installation = app && makeInstallation(transport, apiUrl, app, owner)
  const token = installation
    ? Effect.map(installation.current, (current) => current.token)
    : Effect.succeed(settings.token && Redacted.value(settings.token))

  const sendAuthorised = Effect.fnUntraced(function* (
    request: GitHubRequest,
  ): Effect.fn.Return<GitHubResponse, GitHubFailed> {
    let response = yield* transport(request, token)
    if (response.status === 401 && installation) {
      response = yield* Effect.andThen(installation.discardToken, transport(request, token))
    }
    if (response.status !== 401) return response
    const advice = app ? "Check the App's installation." : "Set GITHUB_TOKEN to a valid token."
    const message = `GitHub refused the credentials (${response.text}). ${advice}`
    return yield* new GitHubFailed({ message, isPermanent: true })
  })

  const send = Effect.fnUntraced(function* (
    request: ClientRequest,
  ): Effect.fn.Return<GitHubResponse, GitHubFailed> {
    let url = new URL(request.url)
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (url.origin !== origin) {
        const message = `GitHub pointed to ${url.origin}, which is not the server in GITHUB_API_URL`
        return yield* new GitHubFailed({ message })
      }
      const response = yield* sendAuthorised({ ...request, url: url.href })
      const next = redirectIn(response, url.href)
      if (!next || (request.mayPointElsewhere && next.origin !== origin)) return response
      url = next
    }
    return yield* new GitHubFailed({ message: `GitHub redirected ${request.url} too many times` })
  })

  return {
    settings,
    hasCredentials: (app ?? settings.token) !== undefined,
    seesAllRepos: installation
      ? Effect.map(installation.current, (current) => current.seesAllRepos)
      : Effect.succeed(false),
    send,
    withPageSize: makePageSizes(),
  }
})

export const repoUrl = ({ settings }: GitHubClient, fullName: RepoFullName): string =>
  `${settings.apiUrl}/repos/${fullName.split("/").map(encodeURIComponent).join("/")}`

/** Where people browse the GitHub whose API is at `apiUrl`. */
export const webUrlOf = (apiUrl: string): URL =>
  new URL(new URL(apiUrl).origin.replace("//api.", "//"))
