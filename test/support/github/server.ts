import { createHash } from "node:crypto"
import type { IncomingMessage, ServerResponse } from "node:http"
import { text } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import { listenOnLoopback, type LoopbackServer } from "../loopback.ts"
import { answerAsApp } from "./app.ts"
import { answerQuery } from "./graphql.ts"
import { type GitHubModel, type Query, type Reply, type RestRepo, TOKEN } from "./model.ts"
import { answerRest } from "./rest.ts"
import { answerDownload } from "./sboms.ts"

/** Two loopback servers: one answers as an Enterprise Server's APIs do, and one serves downloads. */
export const listenAsGitHub = async (
  repos: RestRepo[],
): Promise<{ github: GitHubModel; close: () => void }> => {
  const github: GitHubModel = {
    repos,
    contents: {},
    teams: [],
    hiddenIds: [],
    tellsPrivateCount: false,
    lacks: [],
    sbomRoutes: "report",
    reportPolls: 0,
    sbomsLeft: Infinity,
    appTokens: new Map(),
    failsField: () => undefined,
    intercept: () => undefined,
    mishaps: [],
    requests: [],
    url: "",
    downloadUrl: "",
  }
  const listen = (answer: Answer): Promise<LoopbackServer> =>
    listenOnLoopback((request, response) => void respond(github, request, response, answer))
  const [api, downloads] = await Promise.all([listen(answerApi), listen(answerDownload)])
  github.url = `${api.url}/api/v3`
  github.downloadUrl = downloads.url
  return { github, close: () => [api, downloads].forEach(({ close }) => close()) }
}

type Answer = (
  github: GitHubModel,
  url: URL,
  token?: string,
  query?: Query,
) => Reply | Promise<Reply>

const answerApi: Answer = (github, url, token, query) => {
  if (/\/(installation|access_tokens)$/.test(url.pathname)) return answerAsApp(github, url, token)
  if (token !== undefined && token !== TOKEN && !github.appTokens.has(token)) {
    return { status: 401, json: { message: "Bad credentials" } }
  }
  return query && token ? answerQuery(github, query) : answerRest(github, url, token !== undefined)
}

const respond = async (
  github: GitHubModel,
  request: IncomingMessage,
  response: ServerResponse,
  answer: Answer,
): Promise<void> => {
  const url = new URL(request.url ?? "", github.url)
  const sent = await text(request).catch(() => "")
  const query = url.pathname === "/api/graphql" && sent ? (JSON.parse(sent) as Query) : undefined
  const token = request.headers.authorization?.replace(/^(token|bearer) /i, "")
  const reply =
    github.mishaps.shift() ??
    (await github.intercept(url, query)) ??
    (await answer(github, url, token, query))

  const body = JSON.stringify(reply.json ?? {})
  const etag = `W/"${createHash("sha1").update(body).digest("hex")}"`
  const isUnchanged = reply.status === undefined && request.headers["if-none-match"] === etag
  const status = isUnchanged ? 304 : (reply.status ?? 200)
  const path = url.pathname.replace("/api/v3", "")
  github.requests.push({ path, status, headers: request.headers, query })

  if (isUnchanged) return void response.writeHead(304, { etag }).end()
  response.writeHead(status, { "content-type": "application/json", etag, ...reply.headers })
  if (reply.breaksOff) response.write("[", () => response.destroy())
  else if (reply.chunks) await pipeline(reply.chunks, response).catch(() => undefined)
  else response.end(body)
}
