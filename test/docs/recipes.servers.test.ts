import { readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest"
import WebSocket from "ws"
import manifest from "../../package.json" with { type: "json" }
import { repoJson, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { inSeconds, startIdentityProvider } from "../support/identity-provider.ts"
import { serve } from "../support/in-process.ts"
import { eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { runSql } from "../support/postgres-server.ts"
import { graphqlClient } from "../support/repodex.ts"
import { dropListeners, overSse } from "../support/subscriptions.ts"
import { AS, TOKENS } from "../support/tokens.ts"
import { cableTo } from "./recipes/cable.ts"
import { CACHES } from "./recipes/caches.ts"
import { argumentsOf, filesIn, newProject, PAGES_OF } from "./recipes/project.ts"

/** Each selects other fields of the same snapshot, manifest, page, facets and viewer. */
const OVERLAPPING = [
  `query First {
    githubRepo(id: 1) { nodeId dependencySnapshot {
      nodeId scannedAt manifests { nodeId path dependencies { totalCount } }
    } }
    githubRepoFacets { owners { value } }
    viewer { canRead }
  }`,
  `query Second {
    githubRepo(id: 1) { nodeId dependencySnapshot {
      nodeId manifests { nodeId dependencies { items { name } } }
    } }
    githubRepoFacets { topics { count } }
    viewer { canWrite }
  }`,
]

const WITHOUT_NODE_ID = [
  "query OnlyId { githubRepos { items { id fullName } } }",
  "query NoId { githubRepos(orderBy: NAME_ASC) { items { fullName } } }",
]

const pages = [...new Set(Object.values(PAGES_OF).flat())]
const project = newProject({
  ...filesIn(pages),
  "src/relay/more.ts": [...OVERLAPPING, ...WITHOUT_NODE_ID]
    .map((query) => `graphql\`${query}\``)
    .join("\n"),
})
const load = (path: string) => import(join(project.root, `src/${path}.ts`))

// The recipes are for browsers, and Node 20 has no WebSocket of its own.
vi.stubGlobal("WebSocket", WebSocket)
afterAll(() => vi.unstubAllGlobals())

const provider = await startIdentityProvider()
afterAll(provider.close)
const database = await newPostgres()
const { url } = await serve({ ...database, ...TOKENS, ...provider.env })
const writer = graphqlClient(url, AS.writer)

const eventually = (check: () => unknown) => vi.waitFor(check, 20_000)
const range = (first: number, length: number) => Array.from({ length }, (_, index) => first + index)
const save = (ids: number[], details = {}) =>
  writer.data(SAVE_REPOS, {
    inputs: ids.map((id) => repoJson(id, { isPrivate: true, ...details })),
  })

let seconds = 0
const record = (serviceName: string, status: object) => {
  const timestamp = new Date(++seconds * 1000).toISOString()
  return writer.data(RECORD_EVENTS, { inputs: [eventInput({ serviceName, status, timestamp })] })
}
const UP = { up: { upTimeSeconds: 7, numberOfProcesses: 1 } }

beforeAll(() => argumentsOf("npx", pages).forEach(project.run))

it("the recipes have no type errors", () =>
  project.run([
    ...["tsc", "--noEmit", "--strict", "--skipLibCheck", "--module", "preserve"],
    ...Object.keys(filesIn(pages)).filter((path) => path.startsWith("src/")),
  ]))

describe.each(Object.keys(PAGES_OF))("the recipe for %s", (name) => {
  let recipe
  beforeAll(async () => {
    const parts = ["client", "board", "list", "form"].map((part) => load(`${name}/${part}`))
    recipe = Object.assign({}, ...(await Promise.all([...parts, load("socket")])))
  })

  beforeEach(async () => {
    await runSql(database.DATABASE_URL, "delete from github_repos")
    for (const serviceName of ["api", "web"]) {
      await writer.data(`mutation { retireService(serviceName: "${serviceName}") }`)
    }
    const spies = [vi.spyOn(console, "warn"), vi.spyOn(console, "error")]
    return () => {
      const printed = spies.flatMap((spy) => spy.mock.calls)
      vi.restoreAllMocks()
      expect(printed).toEqual([])
    }
  })

  const asReader = async () => TOKENS.REPODEX_READ_TOKEN
  const connect = (getToken: (renew: boolean) => Promise<string> = asReader, base = url) =>
    recipe.connect(`${base}/graphql`, getToken)

  /** Counts how often the subscription has started. */
  const startsOf = (subscription: string) => {
    const started = vi.fn()
    onTestFinished(recipe.onLive(subscription, started))
    return (count: number) =>
      eventually(() => expect(started.mock.calls.length).toBeGreaterThanOrEqual(count))
  }

  /** Resolves once the board is live, and shows `api` as UP. */
  const openBoard = async (getToken = asReader, base = url) => {
    await record("api", UP)
    const tokens = vi.fn(getToken)
    const hasStarted = startsOf("Events")
    let services = []
    const { stop } = recipe.watchBoard(connect(tokens, base), (shown) => (services = shown))
    onTestFinished(stop)

    const shows = (expected: object[]) => eventually(() => expect(services).toMatchObject(expected))
    const expectApi = (state: string, status = {}) =>
      expect(services.find(({ name }) => name === "api")).toMatchObject({
        state,
        instances: { items: [{ hostName: "host-1", latest: { state, status } }] },
      })
    /** Every request asks for a token, so a change that asked for none came with its event. */
    const followsEvents = async () => {
      // A fetch that is under way may bring back an older state, so this event is repeated.
      await eventually(async () => {
        await record("api", { warning: { message: "slow" } })
        expectApi("WARNING", { message: "slow" })
      })
      const asked = tokens.mock.calls.length
      await record("api", { down: true })
      await eventually(() => expectApi("DOWN"))
      expect(tokens).toHaveBeenCalledTimes(asked)
    }
    await hasStarted(1)
    await eventually(() => expectApi("UP", { upTimeSeconds: 7 }))
    return { shows, followsEvents, hasStarted, tokens }
  }

  it("installs Repodex and what the code needs, and nothing else", () => {
    const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/@]+/.exec(specifier)[0]
    const manifestOf = (name: string) =>
      JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"))
    const written = filesIn(PAGES_OF[name])
    const generated = readdirSync(join(project.root, "src"), { recursive: true, encoding: "utf8" })
      .filter((path) => dirname(path) === (name === "relay" ? "relay/__generated__" : "gql"))
      .map((path) => readFileSync(join(project.root, "src", path), "utf8"))
    const imported = [...Object.values(written), ...generated]
      .flatMap((code) => [...code.matchAll(/ from ["'](?!\.|node:)(.+)["']/g)])
      .map(([, specifier]) => packageOf(specifier))
    if (name === "relay") {
      expect(written["relay.config.json"]).toContain("node_modules/repodex/")
      imported.push("repodex")
    }

    const installed = argumentsOf("npm install", PAGES_OF[name])
      .flat()
      .filter((word) => !word.startsWith("--"))
      .map((word) => (word === `./${manifest.name}-*.tgz` ? manifest.name : packageOf(word)))
    const libraries = installed.filter((name) => name !== manifest.name).map(manifestOf)
    const peers = libraries.flatMap(({ peerDependencies = {}, peerDependenciesMeta = {} }) =>
      Object.keys(peerDependencies).filter((peer) => !peerDependenciesMeta[peer]?.optional),
    )
    const tools = argumentsOf("npx", PAGES_OF[name]).map(
      ([tool]) => libraries.find(({ name, bin }) => name === tool || bin?.[tool])?.name,
    )
    expect(new Set(installed)).toEqual(new Set([...imported, ...peers, ...tools]))
  })

  it("reads a fragment on ServiceStatus, and turns the board DOWN from an event alone", async () =>
    (await openBoard()).followsEvents())

  it("fetches and subscribes again after a lost connection", async () => {
    const cable = await cableTo(url)
    const board = await openBoard(asReader, cable.url)
    await board.followsEvents()
    cable.cut()
    await record("api", UP)
    await eventually(() => expect(cable.refused).toBeGreaterThan(0))
    cable.mend()
    await board.shows([{ state: "UP" }])
    await board.followsEvents()
  })

  it("fetches and subscribes again after EventsMissed", async () => {
    const board = await openBoard()
    await board.followsEvents()
    // No event adds a service to the list, so only a fetch can show this one.
    await record("web", UP)
    await dropListeners(database.DATABASE_URL)
    await board.hasStarted(2)
    await board.shows([{ name: "api" }, { name: "web" }])
  })

  /** Gives a token that the server takes for `lifetime` seconds, and a lasting one once renewed. */
  const expiringToken = async (lifetime: number) => {
    const [scope, clockSkew] = ["repodex:read repodex:write", 60]
    let token = await provider.sign({ scope, exp: inSeconds(lifetime - clockSkew) })
    return async (renew = false) => (renew ? (token = await provider.sign({ scope })) : token)
  }

  it("renews a token that a request was refused with", async () => {
    const getToken = vi.fn(await expiringToken(-1))
    expect(await recipe.saveRepo(connect(getToken), repoJson(1))).toEqual({})
    expect(getToken.mock.calls).toEqual([[false], [true]])
  })

  it("renews a token that expires under a subscription", async () => {
    const board = await openBoard(await expiringToken(2))
    await eventually(() => expect(board.tokens).toHaveBeenCalledWith(true))
    await board.followsEvents()
  })

  it("keeps two queries that select different fields of a snapshot", async () => {
    await save([1], { topics: ["api"] })
    await writer.data(SAVE_SNAPSHOT, { input: snapshotInput(1, { "a.lock": ["npm ms 2.1.3"] }) })
    const cache = CACHES[name](connect(), project.root)
    for (const query of OVERLAPPING) await cache.fetch(query)
    for (const query of OVERLAPPING) {
      expect(await cache.read(query)).toMatchObject(await graphqlClient(url, AS.reader).data(query))
    }
  })

  it("caches lists that select no nodeId, as they shrink", async () => {
    await save([1, 2, 3])
    const cache = CACHES[name](connect(), project.root)
    for (const query of WITHOUT_NODE_ID) await cache.fetch(query)
    await writer.data("mutation { deleteGitHubRepo(id: 1) }")
    for (const query of WITHOUT_NODE_ID) {
      await cache.fetch(query)
      expect(await cache.read(query)).toMatchObject(await writer.data(query))
    }
  })

  it("pages through private repos, and follows their changes", async () => {
    await save(range(500, 25))
    let shown = []
    const expectShown = (ids: number[]) =>
      eventually(() => expect(shown.map(({ id }) => id)).toEqual(ids))
    const hasStarted = startsOf("RepoChanged")
    // Each request outlasts the pause between two calls of `loadMore`, as while a user scrolls.
    const slowly = () => setTimeout(120, TOKENS.REPODEX_READ_TOKEN)
    const list = recipe.watchRepos(connect(slowly), (repos) => (shown = repos))
    onTestFinished(list.stop)
    await hasStarted(1)
    await expectShown(range(500, 20))

    // The fetch that follows the start may still take the list back to its first page.
    await eventually(() => {
      list.loadMore()
      list.loadMore()
      expect(shown.map(({ id }) => id)).toEqual(range(500, 25))
    })
    let stargazersCount = 1000
    await eventually(async () => {
      await save([501], { stargazersCount: ++stargazersCount })
      expect(shown[1].stargazersCount).toBeGreaterThan(1000)
    })

    await writer.data("mutation { deleteGitHubRepo(id: 500) }")
    await expectShown(range(501, 20))

    const enoughForReset = range(100, 101)
    await save(enoughForReset)
    await expectShown(range(100, 20))
  })

  it("saves, and finds every field at fault", async () => {
    const client = connect(async () => TOKENS.REPODEX_WRITE_TOKEN)
    const faultsOf = async (details: object) =>
      Object.keys(await recipe.saveRepo(client, repoJson(900, details))).sort()
    expect(await faultsOf({})).toEqual([])
    expect(await faultsOf({ owner: " ", name: " ", stargazersCount: -1, forksCount: -1 })).toEqual([
      "input.forksCount",
      "input.name",
      "input.owner",
      "input.stargazersCount",
    ])
    expect(await faultsOf({ createdAt: "today", updatedAt: "soon" })).toEqual([
      "input.createdAt",
      "input.updatedAt",
    ])
    expect(await recipe.saveRepo(client, repoJson(900, { id: 901 }))).toEqual({
      "input.fullName": expect.stringContaining("acme/repo-900"),
    })
    expect(await recipe.saveRepo(connect(), repoJson(900))).toEqual({ form: expect.any(String) })
  })
})

it("the socket renews a token that it is refused with, and passes on a lack of rights", async () => {
  const { onLive, openSocket } = await load("socket")
  let token = "wrong"
  const getToken = vi.fn(async (renew: boolean) =>
    renew ? (token = await provider.sign()) : token,
  )
  const received = vi.fn()
  const sink = { next: ({ errors }) => received(errors), error: received }
  const query = "subscription Refused { serviceEventRecorded { id } }"
  const [socket, started] = [openSocket(`${url}/graphql`, getToken), vi.fn()]
  onTestFinished(onLive("Refused", started))
  onTestFinished(socket.subscribe({ query, operationName: "Refused" }, sink))
  await eventually(() =>
    expect(received.mock.calls).toMatchObject([[[{ extensions: { code: "FORBIDDEN" } }]]]),
  )
  expect(getToken.mock.calls).toEqual([[false], [true]])
  await socket.iterate({ query: "{ githubRepos { totalCount } }" }).next()
  expect(started).not.toHaveBeenCalled()
})

it("the socket is not live while the server has no room for it, and then starts by itself", async () => {
  const { onLive, openSocket } = await load("socket")
  const full = await serve({ ...database, ...TOKENS, REPODEX_MAX_SUBSCRIPTIONS_PER_CALLER: "1" })
  const query = "subscription Waiting { serviceEventRecorded { serviceName } }"
  const occupant = await overSse(full.url, query, AS.reader)
  const [getToken, started, next] = [vi.fn(async () => TOKENS.REPODEX_READ_TOKEN), vi.fn(), vi.fn()]
  onTestFinished(onLive("Waiting", started))
  const socket = openSocket(`${full.url}/graphql`, getToken)
  onTestFinished(socket.subscribe({ query, operationName: "Waiting" }, { next, error: next }))
  // Each attempt opens a connection, and so asks for the token.
  await eventually(() => expect(getToken.mock.calls.length).toBeGreaterThan(1))
  expect(started).not.toHaveBeenCalled()

  occupant.close()
  await eventually(() => expect(started).toHaveBeenCalled())
  await record("api", UP)
  await eventually(() =>
    expect(next.mock.calls).toEqual([[{ data: { serviceEventRecorded: { serviceName: "api" } } }]]),
  )
})

it("Relay refetches a fragment through node(nodeId:), into the record that a list shows", async () => {
  const [{ connect }, { refetchRepo }] = await Promise.all(["relay/client", "relay/card"].map(load))
  const environment = connect(`${url}/graphql`, async () => TOKENS.REPODEX_READ_TOKEN)
  const cache = CACHES.relay(environment, project.root)
  await runSql(database.DATABASE_URL, "delete from github_repos")
  await save([1])
  const [list] = WITHOUT_NODE_ID
  await cache.fetch(list)

  await save([1], { name: "renamed", fullName: "acme/renamed" })
  const { githubRepo } = await writer.data("{ githubRepo(id: 1) { nodeId } }")
  await refetchRepo(environment, githubRepo.nodeId)
  expect(await cache.read(list)).toEqual({
    githubRepos: { items: [{ id: 1, fullName: "acme/renamed" }] },
  })
})
