import { createHash } from "node:crypto"
import { Agent, request } from "node:http"
import { once } from "node:events"
import { text } from "node:stream/consumers"
import { gzipSync } from "node:zlib"
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client"
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries"
import { beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"
import { graphqlClient, serve as serveBuilt } from "../support/repodex.ts"
import { AS, bearer, TOKENS } from "../support/tokens.ts"

const TYPENAME = '{"query":"{__typename}"}'
const ANSWER = '{"data":{"__typename":"Query"}}'
const PAGE = "{githubRepos{items{id,name,fullName,createdAt,updatedAt}}}"

let server, writer
beforeAll(async () => {
  server = await serve({ ...(await newPostgres()), ...TOKENS })
  writer = graphqlClient(server.url, AS.writer)
  await writer.data(SAVE_REPOS, { inputs: Array.from({ length: 20 }, (_, id) => repoJson(id + 1)) })
})

it("ignores an offer of HTTP/2, on every request of a connection", async () => {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  onTestFinished(() => agent.destroy())
  const offer = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" }
  const ask = async (path, method, body) => {
    const headers = { ...offer, ...JSON_TYPE }
    const outgoing = request(server.url + path, { method, agent, headers }).end(body)
    const [response] = await once(outgoing, "response")
    return [await text(response), outgoing.reusedSocket]
  }

  expect(await ask("/healthz", "GET")).toEqual(['{"status":"ok"}', false])
  for (let count = 0; count < 15; count++) {
    const padded = TYPENAME + " ".repeat(count * 20_000)
    expect(await ask("/graphql", "POST", padded)).toEqual([ANSWER, true])
  }
  expect(server.output.stderr).not.toContain("Warning")
})

it("keeps an idle connection for longer than a load balancer's minute", async () => {
  const { headers } = await rawRequest(`${server.url}/healthz`, "GET", {})
  expect(Number(/timeout=(\d+)/.exec(headers["keep-alive"])[1])).toBeGreaterThan(60)
})

it("listens on one address of a name that has two, so that its limits bind every client", async () => {
  const twoAddresses = `import dns from "node:dns"
    const { lookup } = dns
    const both = ["127.0.0.1", "127.0.0.2"].map((address) => ({ address, family: 4 }))
    dns.lookup = (name, options, done) =>
      name === "localhost" && options.all ? done(null, both) : lookup(name, options, done)`
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(twoAddresses)}`
  const { url } = await serveBuilt({ ...(await newPostgres()), HOST: "localhost", NODE_OPTIONS })
  expect((await fetch(`${url}/healthz`)).status).toBe(200)
  await expect(rawRequest(url.replace("localhost", "127.0.0.2"), "GET", {})).rejects.toThrow(
    "ECONNREFUSED",
  )
})

it.each(["/healthz", "/readyz", "/", "/api/github-repos/1", "/graphiql/graphiql.css"])(
  "answers HEAD %s with the status of GET",
  async (path) => {
    const statusOf = async (method) => (await rawRequest(server.url + path, method, {})).status
    expect(await statusOf("HEAD")).toBe(await statusOf("GET"))
  },
)

it("ignores an offer of a WebSocket on a route that has none", async () => {
  const offer = { connection: "upgrade", upgrade: "websocket" }
  expect((await rawRequest(`${server.url}/healthz`, "GET", offer)).body).toBe('{"status":"ok"}')
})

it("reads a body that starts with a byte-order mark", async () => {
  const { body } = await rawRequest(`${server.url}/graphql`, "POST", JSON_TYPE, `\uFEFF${TYPENAME}`)
  expect(body).toBe(ANSWER)
})

it.each([
  ["PUT", {}, 405, "BAD_REQUEST"],
  ["DELETE", bearer("wrong"), 401, "UNAUTHENTICATED"],
  ["OPTIONS", { origin: "https://other.example" }, 403, "FORBIDDEN"],
])("refuses %s /graphql in the error form of GraphQL", async (method, headers, status, code) => {
  const response = await rawRequest(`${server.url}/graphql`, method, headers)
  expect([response.status, JSON.parse(response.body), response.headers.vary]).toMatchObject([
    status,
    { errors: [{ extensions: { code } }] },
    "origin, authorization, accept",
  ])
})

it.each(["variables", "extensions"])("refuses a GET whose %s are not JSON", async (name) => {
  const { status, body } = await rawRequest(
    `${server.url}/graphql?query=${PAGE}&${name}={`,
    "GET",
    {},
  )
  expect([status, JSON.parse(body).errors[0].message]).toEqual([
    400,
    `The parameter ${name} is not valid JSON`,
  ])
})

describe("Apollo Client", () => {
  const query = (link) =>
    new ApolloClient({ link, cache: new InMemoryCache() }).query({
      query: gql("{ githubRepo(id: 1) { name } }"),
    })

  it.each([false, true])("works with its persisted-query link (GET: %s)", async (byGet) => {
    const sha256 = (text) => createHash("sha256").update(text).digest("hex")
    const persisted = new PersistedQueryLink({ sha256, useGETForHashedQueries: byGet })
    const { data } = await query(persisted.concat(new HttpLink({ uri: `${server.url}/graphql` })))
    expect(data.githubRepo.name).toBe("repo-1")
  })

  it("can read the code of a refused token", async () => {
    const link = new HttpLink({ uri: `${server.url}/graphql`, headers: bearer("expired") })
    await expect(query(link)).rejects.toMatchObject({
      errors: [{ extensions: { code: "UNAUTHENTICATED" } }],
    })
  })
})

describe("compression", () => {
  it.each([
    ["/api/github-repos", {}],
    [`/graphql?query=${PAGE}`, {}],
    ["/graphql", { method: "POST", body: JSON.stringify({ query: PAGE }) }],
    ["/graphiql/yoga-graphiql.umd.js", {}],
  ])("packs the answer of %s for a client that asks", async (path, init) => {
    const [packed, plain] = await Promise.all(
      ["gzip", "identity"].map((encoding) =>
        fetch(server.url + path, {
          ...init,
          headers: { ...JSON_TYPE, "accept-encoding": encoding },
        }),
      ),
    )
    expect([packed, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual([
      "gzip",
      null,
    ])
    expect(packed.headers.get("vary")).toContain("accept-encoding")
    expect((await packed.text()) === (await plain.text())).toBe(true)
  })

  it.each([
    ["gzip", gzipSync(TYPENAME), 200, ANSWER],
    ["gzip", TYPENAME, 400, "decompress"],
    ["UTF-8", TYPENAME, 200, ANSWER],
    ["rot13", TYPENAME, 415, "Content-Encoding"],
  ])("answers a body marked %s (%#)", async (encoding, body, status, said) => {
    const headers = { ...JSON_TYPE, "content-encoding": encoding }
    expect(await rawRequest(`${server.url}/graphql`, "POST", headers, body)).toMatchObject({
      status,
      body: expect.stringContaining(said),
    })
  })
})

it.each([
  ["/api/github-repos/1", 1],
  ["/graphql?query={githubRepo(id:2){forksCount}}", 2],
])("answers 304 for %s until it changes", async (path, id) => {
  const { headers } = await rawRequest(server.url + path, "GET", {})
  const revalidate = async () =>
    (await rawRequest(server.url + path, "GET", { "if-none-match": headers.etag })).status
  expect(await revalidate()).toBe(304)
  await writer.data(SAVE_REPO, { input: repoJson(id, { forksCount: 5 }) })
  expect(await revalidate()).toBe(200)
})

it.each([
  ["GET", "/api/github-repos?langauges=Go", 400, /^langauges is not among .* languages, /],
  ["GET", "/api/github-repos?_=123&pageSize=0", 400, /^Page size/],
  ["GET", "/api/github-repos/%zz", 400, /^Invalid GitHub repo ID: %zz/],
  ["GET", `/api/github-repos/${"1".repeat(200)}`, 400, /must fit in 64 bits/],
  ["GET", "/api/github-repos/999/", 404, /999/],
  ["GET", "/graphql/", 404, /^No such route$/],
  ["DELETE", "/api/github-repos/1", 405, /takes GET$/],
])("answers %s %s with %i", async (method, path, status, message) => {
  const response = await rawRequest(server.url + path, method, {})
  expect([response.status, JSON.parse(response.body).message]).toEqual([
    status,
    expect.stringMatching(message),
  ])
})
