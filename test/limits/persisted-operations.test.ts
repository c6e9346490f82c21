import { once } from "node:events"
import { join } from "node:path"
import { beforeAll, describe, expect, it } from "vitest"
import WebSocket from "ws"
import { RUNS_BEFORE_COMPILING } from "../../src/presentation/graphql/plugins/compiled/compiled-queries.ts"
import { newEmbedded, scratchDirectory, scratchFile } from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"

const fileOf = (text) => scratchFile("persisted-documents.json", text)

const DOCUMENTS = {
  aa11: "query Repo($id: Long!) { githubRepo(id: $id) { id } }",
  "sha256:bb22": "query Name { __typename }",
  cc33: "mutation Erase { deleteGitHubRepo(id: 1) }",
}

const apollo = (sha256Hash) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } })

const post = async (url, params) => {
  const headers = { "content-type": "application/json" }
  const body = JSON.stringify(params)
  return (await fetch(`${url}/graphql`, { method: "POST", headers, body })).json()
}

const get = async (url, params) => {
  const search = new URLSearchParams(
    Object.entries(params).map(([name, value]) => [
      name,
      typeof value === "string" ? value : JSON.stringify(value),
    ]),
  )
  return (await fetch(`${url}/graphql?${search.toString()}`)).json()
}

/** By hand, since the client of `graphql-ws` sends no operation without a `query`. */
const webSocket = async (url, payload) => {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws")
  const exchange = async (message) => {
    socket.send(JSON.stringify(message))
    return JSON.parse(String((await once(socket, "message"))[0]))
  }
  await once(socket, "open")
  await exchange({ type: "connection_init" })
  const reply = await exchange({ type: "subscribe", id: "1", payload })
  socket.close()
  return reply.type === "error" ? { errors: reply.payload } : reply.payload
}

let open, only
beforeAll(async () => {
  const withFile = { REPODEX_PERSISTED_OPERATIONS: fileOf(JSON.stringify(DOCUMENTS)) }
  open = (await serve({ ...newEmbedded(), ...withFile })).url
  only = (await serve({ ...newEmbedded(), ...withFile, REPODEX_PERSISTED_ONLY: "true" })).url
})

describe.each(Object.entries({ post, get, webSocket }))("by %s", (_, send) => {
  const name = { data: { __typename: "Query" } }

  it("a hash runs its document, in both forms and both modes", async () => {
    for (const url of [open, only]) {
      expect(await send(url, { documentId: "aa11", variables: { id: 1 } })).toEqual({
        data: { githubRepo: null },
      })
      expect(await send(url, { documentId: "sha256:bb22" })).toEqual(name)
      expect(await send(url, { documentId: "bb22", query: "" })).toEqual(name)
      expect(await send(url, apollo("bb22"))).toEqual(name)
      expect(await send(url, { ...apollo("bb22"), query: "{ other: __typename }" })).toEqual(name)
    }
  })

  it("an unknown hash gets the error that clients know", async () => {
    const errors = [
      { message: "PersistedQueryNotFound", extensions: { code: "PERSISTED_QUERY_NOT_FOUND" } },
    ]
    expect(await send(open, apollo("ffff"))).toEqual({ errors })
    expect(await send(only, { documentId: "constructor" })).toEqual({ errors })
  })

  it.each([{}, apollo("ffff"), { documentId: "ffff" }])(
    "another document with %j runs unless only persisted ones may",
    async (hash) => {
      const params = { ...hash, query: "{ __schema { queryType { name } } }" }
      expect(await send(open, params)).toEqual({
        data: { __schema: { queryType: { name: "Query" } } },
      })
      expect(await send(only, params)).toMatchObject({
        errors: [{ extensions: { code: "FORBIDDEN" } }],
      })
    },
  )
})

it("a text sent beside another's hash keeps its own answer", async () => {
  const query = "{ own: __typename }"
  const runs = 2 * RUNS_BEFORE_COMPILING
  for (let run = 0; run < runs; run++) await webSocket(open, { ...apollo("bb22"), query })
  for (let run = 0; run < runs; run++)
    expect(await post(open, { query })).toEqual({ data: { own: "Query" } })
})

it("a syntax error keeps its HTTP status after a WebSocket has met it", async () => {
  const query = "{ unfinished"
  const { errors } = await webSocket(open, { query })
  const response = await fetch(`${open}/graphql?query=${query}`, {
    headers: { accept: "application/graphql-response+json" },
  })
  expect([response.status, await response.json()]).toEqual([400, { errors }])
})

it("a persisted mutation needs a POST", async () => {
  expect((await get(only, { documentId: "cc33" })).errors[0].message).toMatch(/POST/)
  expect(await post(only, { documentId: "cc33" })).toEqual({ data: { deleteGitHubRepo: null } })
})

describe("the start stops with one line", () => {
  const failure = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) })

  it.each([
    [undefined, "cannot be read"],
    ["{\nno\n", "is not JSON"],
    ['["{ a }"]', "is not an object"],
    ['{ "aa": "{ a" }', 'has a bad document at "aa"'],
  ])("for the file %j", async (text, problem) => {
    const path = text ? fileOf(text) : join(scratchDirectory(), "missing.json")
    expect(await repodex(["serve"], { REPODEX_PERSISTED_OPERATIONS: path })).toMatchObject(
      failure(new RegExp(`^REPODEX_PERSISTED_OPERATIONS names a file that ${problem}.*\n$`)),
    )
  })

  it("for the only-mode without a file", async () => {
    expect(await repodex(["serve"], { REPODEX_PERSISTED_ONLY: "true" })).toMatchObject(
      failure(/^REPODEX_PERSISTED_ONLY needs REPODEX_PERSISTED_OPERATIONS.*\n$/),
    )
  })
})
