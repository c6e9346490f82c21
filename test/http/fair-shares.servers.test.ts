import { once } from "node:events"
import { request } from "node:http"
import { connect } from "node:net"
import { sign } from "@octokit/webhooks-methods"
import { beforeAll, expect, it, onTestFinished, vi } from "vitest"
import { repoJson, restRepo, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"
import { graphqlClient } from "../support/repodex.ts"
import { blockRepos, gaugeReaches } from "../support/stalls.ts"
import { AS, TOKENS } from "../support/tokens.ts"

const SECRET = "a made-up secret"
const MEBIBYTE = 2 ** 20

let server, env
beforeAll(async () => {
  env = await newPostgres()
  const settings = { GITHUB_WEBHOOK_SECRET: SECRET, REPODEX_MAX_REQUESTS: "8" }
  server = await serve({ ...env, ...TOKENS, ...settings })
})

const inFlight = (count) => gaugeReaches(server, "requests_in_flight", count + 1, AS.reader)

/** Sends all of a body but its last byte, without a token. */
const stallUpload = async (path, bytes) => {
  const headers = { ...JSON_TYPE, "content-length": bytes, "x-hub-signature-256": "sha256=00" }
  const upload = request(server.url + path, { method: "POST", headers, agent: false })
  onTestFinished(() => upload.destroy())
  upload.on("error", () => undefined)
  await new Promise((sent) => upload.write(Buffer.alloc(bytes - 1, " "), sent))
}

const deliver = async (id, padding) => {
  const body = JSON.stringify({ repository: restRepo(id), padding: "x".repeat(padding) })
  const signed = { "x-github-event": "star", "x-hub-signature-256": await sign(SECRET, body) }
  return (await rawRequest(`${server.url}/webhooks/github`, "POST", signed, body)).status
}

it("stalled uploads take nothing from a writer's bulk save or a signed webhook", async () => {
  for (let count = 0; count < 2; count++) {
    await stallUpload("/graphql", 8 * MEBIBYTE)
    await stallUpload("/webhooks/github", 25 * MEBIBYTE)
  }
  const description = "x".repeat(7000)
  const inputs = Array.from({ length: 1000 }, (_, index) => repoJson(index + 1, { description }))
  const saved = await graphqlClient(server.url, AS.writer).data(SAVE_REPOS, { inputs })
  expect([saved.saveGitHubRepos.length, await deliver(2000, 20 * MEBIBYTE)]).toEqual([1000, 200])
})

it("anonymous callers leave room for the others among the requests in flight", async () => {
  await inFlight(0)
  for (let count = 0; count < 10; count++) {
    await stallUpload("/graphql", 100)
    await stallUpload("/webhooks/github", 100)
  }
  await inFlight(6)
  expect((await server.graphql("{ __typename }")).errors[0].extensions.code).toBe("UNAVAILABLE")
  await graphqlClient(server.url, AS.writer).data(SAVE_REPO, { input: repoJson(1) })
  expect(await deliver(2001, 0)).toBe(200)
})

it("a client that leaves frees the places of its pipelined requests", async () => {
  await inFlight(0)
  const get = (path, accept) => `GET ${path} HTTP/1.1\r\nhost: a\r\naccept: ${accept}\r\n\r\n`
  const subscribe = get("/graphql?query=subscription{githubRepoChanged{id}}", "text/event-stream")
  const socket = connect(new URL(server.url).port, "127.0.0.1").resume()
  socket.write(subscribe.repeat(2) + get("/api/github-repos/1", "*/*").repeat(3))
  await gaugeReaches(server, "subscriptions_open", 2, AS.reader)
  await inFlight(3)
  socket.destroy()
  await gaugeReaches(server, "subscriptions_open", 0, AS.reader)
  await inFlight(0)
})

it("a client that leaves keeps its place until its work is done", async () => {
  await inFlight(0)
  const { release } = await blockRepos(env)
  const leavers = [1, 2, 3].map((id) =>
    request(`${server.url}/api/github-repos`, {
      method: "POST",
      headers: { ...JSON_TYPE, ...AS.writer },
    }).end(JSON.stringify(repoJson(id, { forksCount: 9 }))),
  )
  await inFlight(3)
  await Promise.all(leavers.map((leaver) => once(leaver.destroy(), "error")))
  await vi.waitFor(async () => {
    const metrics = await (await fetch(`${server.url}/metrics`, { headers: AS.reader })).text()
    expect(metrics).toMatch(/_count\{route="\/api\/github-repos",method="POST".* 3\n/)
    expect(metrics).toContain("repodex_requests_in_flight 4\n")
  }, 10_000)
  await release()
  await inFlight(0)
})
