import { cpSync, readdirSync, rmSync, symlinkSync } from "node:fs"
import { once } from "node:events"
import { connect } from "node:net"
import { join, resolve } from "node:path"
import { createClient } from "graphql-ws"
import { expect, it, onTestFinished, vi } from "vitest"
import WebSocket from "ws"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
import { deferred } from "../support/deferred.ts"
import { JSON_TYPE } from "../support/raw-request.ts"
import { serve } from "../support/repodex.ts"
import { blockRepos, gaugeReaches } from "../support/stalls.ts"

const CHANGES = "subscription { githubRepoChanged { id } }"

it("ends subscriptions so that their clients renew them, after the operations in flight", async () => {
  const env = await newPostgres()
  const first = await serve(env)
  const closes = []
  const seen = []
  const next = deferred()
  let { url } = first
  const client = createClient({
    url: () => `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    retryWait: () => next.promise,
    on: { closed: ({ code }) => closes.push(code) },
  })
  onTestFinished(() => client.dispose())
  const note = (event) => seen.push(event ?? "complete")
  client.subscribe({ query: CHANGES }, { next: note, error: note, complete: note })
  const stream = await fetch(`${first.url}/graphql`, {
    method: "POST",
    headers: { ...JSON_TYPE, accept: "text/event-stream" },
    body: JSON.stringify({ query: CHANGES }),
  })
  await gaugeReaches(first, "subscriptions_open", 2)
  const { waiting, release } = await blockRepos(env)
  const read = client.iterate({ query: "{ githubRepo(id: 1) { id } }" }).next()
  await waiting()

  const stopped = first.stop()
  expect(await stream.text()).not.toContain("complete")
  await release()
  expect((await read).value).toEqual({ data: { githubRepo: null } })
  expect((await stopped).status).toBe(0)
  expect([closes, seen]).toEqual([[1001], []])

  const second = await serve(env)
  url = second.url
  next.resolve()
  await gaugeReaches(second, "subscriptions_open", 1)
  await second.data(SAVE_REPO, { input: repoJson(7) })
  await vi.waitFor(() => expect(seen).toEqual([{ data: { githubRepoChanged: { id: 7 } } }]), 10_000)
})

it("stops after a WebSocket's handshake with a bad address", async () => {
  const server = await serve(await newPostgres())
  const socket = connect(new URL(server.url).port, "127.0.0.1")
  socket.write(
    "GET /graphql%zz HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n",
  )
  expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 400 .*x-request-id/s)
  expect((await server.stop()).status).toBe(0)
})

it("goes on serving when an upgrade has removed a file that it loads late", async () => {
  const copy = scratchDirectory()
  for (const name of ["dist", "package.json"]) cpSync(name, join(copy, name), { recursive: true })
  for (const name of ["node_modules", "drizzle", "schema"])
    symlinkSync(resolve(name), join(copy, name))
  const server = await serve(await newPostgres(), [], join(copy, "dist/main.js"))
  const compiler = readdirSync(join(copy, "dist")).find((name) => name.startsWith("compile-query"))
  rmSync(join(copy, "dist", compiler))

  await vi.waitFor(async () => {
    await server.data("{ __typename }")
    expect(server.output.stderr).toContain(compiler)
  }, 10_000)
  expect(await server.data("{ __typename }")).toEqual({ __typename: "Query" })
  expect((await server.stop()).status).toBe(0)
})
