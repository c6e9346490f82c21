import { Duration, Effect, Layer, Schedule, Schema, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName } from "../../domain/catalog/repo.ts"
import { GitHubSboms } from "../../domain/dependencies/github-sboms.ts"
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
    fetch: Effect.fnUntraced(function* (fullName: RepoFullName) {
      for (const route of routes) {
        const sbom = yield* route(client, `${repoUrl(client, fullName)}/dependency-graph/sbom`)
        if (sbom === undefined) continue
        if (route === byReport) routes = [byReport]
        return sbom
      }
      return undefined
    }),
  })
}

/** Succeeds with undefined if GitHub has no such route for the repo. */
type Route = (client: GitHubClient, url: string) => Effect.Effect<Sbom | undefined, GitHubFailed>

const byExport: Route = Effect.fnUntraced(function* (client, url) {
  const response = yield* client.send({ url })
  return isMissing(response) ? undefined : yield* sbomIn(response)
})

const byReport: Route = Effect.fnUntraced(function* (client, base) {
  const url = `${base}/generate-report`
  const started = yield* client.send({ url })
  if (isMissing(started)) return undefined
  if (started.status !== 201) return yield* failureOf(started, "Contents: read")
  const { sbom_url } = yield* readBody(url, started.text, shaped(StartedReport))

  const ready = yield* client.send({ url: sbom_url.href, mayPointElsewhere: true }).pipe(
    Effect.repeat({ schedule: POLLS, while: ({ status }) => status === 201 || status === 202 }),
    Effect.timeoutOrElse({
      duration: "5 minutes",
      orElse: () => new GitHubFailed({ message: `${NAME} was not ready after five minutes` }),
    }),
  )
  const location = redirectIn(ready, sbom_url.href)
  return yield* location ? sbomAt(location, sbom_url) : sbomIn(ready)
})

const StartedReport = Schema.Struct({ sbom_url: Schema.URLFromString })

const POLLS = Schedule.modifyDelay(Schedule.exponential("500 millis"), ({ duration }) =>
  Effect.succeed(Duration.min(duration, Duration.seconds(15))),
)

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
