import { request } from "node:http"
import { text } from "node:stream/consumers"
import { type RestRepo, TOKEN } from "../support/github/model.ts"
import { listenAsGitHub } from "../support/github/server.ts"
import { startIdentityProvider } from "../support/identity-provider.ts"
import { listenOnLoopback } from "../support/loopback.ts"

/** GitHub behind a proxy, an identity provider and a collector of traces, and the settings for them. */
export const startNeighbours = async (repos: RestRepo[]) => {
  const gitHub = await listenAsGitHub(repos)
  const { github } = gitHub
  // Sync logs an error if no repo has a dependency graph.
  for (const { id } of repos) github.contents[id] = { packages: ["pkg:npm/left-pad@1.3.0"] }
  const provider = await startIdentityProvider()

  const proxied: string[] = []
  const proxy = await listenOnLoopback((incoming, response) => {
    const { url, method, headers } = incoming
    proxied.push(url)
    const { origin, pathname, search } = new URL(url)
    const target = origin === github.downloadUrl ? github.downloadUrl : github.url
    incoming
      .pipe(request(new URL(pathname + search, target), { method, headers }))
      .on("response", (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)))
      .on("error", () => response.destroy())
  })

  const traces: string[] = []
  const collector = await listenOnLoopback(async (incoming, response) => {
    traces.push(await text(incoming))
    response.end("{}")
  })

  return {
    env: {
      ...provider.env,
      GITHUB_API_URL: github.url,
      GITHUB_TOKEN: TOKEN,
      OSV_URL: "off",
      OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
      // In lower case, these win over any of the host's.
      http_proxy: proxy.url,
      no_proxy: "none.invalid",
    },
    sign: provider.sign,
    proxied,
    traces,
    close: () => [gitHub, provider, proxy, collector].forEach(({ close }) => close()),
  }
}
