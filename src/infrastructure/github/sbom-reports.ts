import { Effect, Layer, Schema, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName } from "../../domain/catalog/repo.ts"
import {
  GitHubSboms,
  type PollAnswer,
  type RequestAnswer,
} from "../../domain/dependencies/github-sboms.ts"
import type { Sbom } from "../../domain/dependencies/sbom-files.ts"
import { readSbom } from "../files/dependencies/read-sbom.ts"
import { readText } from "../files/file-text.ts"
import { download } from "../http/download.ts"
import { failureOf, readBody, shaped } from "./answers.ts"
import { type GitHubClient, redirectIn, repoUrl } from "./github-client.ts"
import type { GitHubResponse } from "./retry-policy.ts"

const NAME = "GitHub's SBOM"

export const reportedSboms = (client: GitHubClient): Layer.Layer<GitHubSboms> => {
  // Enterprise Server may have only the old route, and github.com has only the new ones. Either
  // answers 404 also where the graph is off, so both are tried until the new one has worked.
  let routes = [byReport, byExport]
  return Layer.succeed(GitHubSboms, {
    request: Effect.fnUntraced(function* (fullName: RepoFullName) {
      for (const route of routes) {
        const answer = yield* route(client, `${repoUrl(client, fullName)}/dependency-graph/sbom`)
        if (answer === undefined) continue
        if (route === byReport) routes = [byReport]
        return answer
      }
      return { status: "graphOff" as const }
    }),

    poll: (url) => poll(client, new URL(url)),
  })
}

/** Succeeds with undefined if GitHub has no such route for the repo. */
type Route = (
  client: GitHubClient,
  url: string,
) => Effect.Effect<RequestAnswer | undefined, GitHubFailed>

const byExport: Route = Effect.fnUntraced(function* (client, url) {
  const response = yield* client.send({ url })
  return isMissing(response)
    ? undefined
    : { status: "ready" as const, sbom: yield* sbomIn(response) }
})

const byReport: Route = Effect.fnUntraced(function* (client, base) {
  const url = `${base}/generate-report`
  const started = yield* client.send({ url })
  if (isMissing(started)) return undefined
  if (started.status !== 201) return yield* failureOf(started, "Contents: read")
  const { sbom_url } = yield* readBody(url, started.text, shaped(StartedReport))
  if (isOnServer(client, sbom_url)) return { status: "started" as const, url: sbom_url.href }
  const message = `${NAME} is at ${sbom_url.origin}, which is not the server in GITHUB_API_URL`
  return yield* new GitHubFailed({ message })
})

const StartedReport = Schema.Struct({ sbom_url: Schema.URLFromString })

const poll = Effect.fnUntraced(function* (
  client: GitHubClient,
  url: URL,
): Effect.fn.Return<PollAnswer, GitHubFailed> {
  // The address may have been stored while GITHUB_API_URL named another server.
  if (!isOnServer(client, url)) return { status: "lost" }
  const response = yield* client.send({ url: url.href, mayPointElsewhere: true })
  if (isMissing(response)) return { status: "lost" }
  if (response.status === 201 || response.status === 202) return { status: "pending" }
  const location = redirectIn(response, url.href)
  return { status: "ready", sbom: yield* location ? sbomAt(location, url) : sbomIn(response) }
})

const isOnServer = ({ settings }: GitHubClient, url: URL): boolean =>
  url.origin === new URL(settings.apiUrl).origin

const isMissing = ({ status }: GitHubResponse): boolean => status === 404 || status === 410

const sbomIn = (response: GitHubResponse): Effect.Effect<Sbom, GitHubFailed> =>
  response.status === 200
    ? Effect.mapError(readSbom(NAME, Stream.make({ text: response.text })), asGitHubFailure)
    : failureOf(response, "Contents: read")

/** The finished report lies on another host, which gets no credentials. */
const sbomAt = (location: URL, reportUrl: URL): Effect.Effect<Sbom, GitHubFailed> =>
  ["https:", reportUrl.protocol].includes(location.protocol)
    ? download(location).pipe(
        Effect.flatMap((body) => readSbom(NAME, readText(body))),
        Effect.scoped,
        Effect.mapError(asGitHubFailure),
      )
    : new GitHubFailed({ message: `${NAME} is at ${location.host}, but not over HTTPS` })

const asGitHubFailure = ({ message }: { readonly message: string }): GitHubFailed =>
  new GitHubFailed({ message })
