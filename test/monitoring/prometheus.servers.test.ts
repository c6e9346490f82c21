import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest"
import { repoJson, SAVE_REPOS } from "../support/catalog/repos.ts"
import { listenOnLoopback } from "../support/loopback.ts"
import { newHealthCatalog } from "../support/monitoring/health-catalog.ts"
import { BASIC_AUTH, startPrometheus } from "../support/monitoring/prometheus-server.ts"
import { spawnRepodex } from "../support/repodex.ts"
import { SAVE_TEAM, teamInput } from "../support/teams/teams.ts"

const STARTED_AT = 1_700_000_000
const PATIENTLY = { timeout: 50_000 }

let isQueueUp = false
const TARGETS = [
  {
    labels: { job: "api", instance: "a", app: "front", node: "n1", code: "acme/shop", squad: "ux" },
    metrics: () => `process_start_time_seconds ${STARTED_AT}`,
  },
  { labels: { job: "api", instance: "b" }, metrics: () => "errors 1" },
  {
    labels: {
      job: "cart",
      instance: "a",
      repo: "acme/shop",
      team: "sales",
      app: "back",
      node: "n2",
    },
    metrics: () => "latency 1",
  },
  { labels: { job: "cron", instance: "a" }, metrics: () => "backlog 1" },
  { labels: { job: "queue", instance: "a" }, metrics: () => (isQueueUp ? "" : undefined) },
]
const RULES = [
  { alert: "Failing", expr: "errors > 0", labels: { severity: "critical" } },
  { alert: "Slow", expr: "latency > 0", labels: { severity: "warning" } },
  { alert: "Pending", expr: "backlog > 0", for: "1h", labels: { severity: "critical" } },
  { alert: "Watchdog", expr: "vector(1)", labels: { severity: "critical" } },
]

// It starts first, and finds its targets while the tests against a mock run.
let prometheus
beforeAll(async () => {
  prometheus = await startPrometheus(TARGETS, RULES)
})
afterAll(() => prometheus?.stop())

describe("against a mock", () => {
  let catalog
  beforeAll(async () => {
    catalog = await newHealthCatalog()
  })

  /** `answer` gives the status, the body and any headers. Returns the environment that points at the mock. */
  const mock = async (answer) => {
    const { url, close } = await listenOnLoopback((request, response) => {
      const { pathname, searchParams } = new URL(request.url, url)
      const [status, body, headers] = answer({
        ...request.headers,
        pathname,
        query: searchParams.get("query"),
      })
      response
        .writeHead(status, headers)
        .end(typeof body === "string" ? body : JSON.stringify(body))
    })
    onTestFinished(close)
    return { PROMETHEUS_URL: url }
  }
  const sample = (metric, value = "1") => ({ metric, value: [1000.5, value] })
  const vector = (result = [], warnings = undefined) => [
    200,
    { status: "success", data: { resultType: "vector", result }, warnings },
  ]

  it("sends a bearer token below a path prefix, and gets by with bad labels and starts", async () => {
    const series = {
      up: [
        sample({ job: "odd", instance: "a", team: "x".repeat(256), repo: " " }, "0"),
        ...["b", "c", "d", "e"].map((instance) => sample({ job: "odd", instance })),
        sample({ job: "odd" }),
      ],
      process_start_time_seconds: Object.entries({ b: "900", c: "0", d: "2000", e: "NaN" }).map(
        ([instance, start]) => sample({ job: "odd", instance }, start),
      ),
    }
    const { PROMETHEUS_URL } = await mock(({ authorization, pathname, query }) =>
      authorization === "Bearer s3cret" && pathname === "/prom/api/v1/query"
        ? vector(series[query])
        : [401, ""],
    )
    const { status, stderr } = await catalog.sync({
      PROMETHEUS_URL: `${PROMETHEUS_URL}/prom/`,
      PROMETHEUS_TOKEN: "s3cret",
    })
    expect(status).toBe(0)
    expect(stderr).toContain("Targets skipped for the label job or instance: 1")
    expect(stderr).toContain("Targets whose label team was ignored: 1")
    expect((await catalog.status()).warnings).toHaveLength(2)
    const [down, ...others] = await catalog.health("odd")
    expect(down).toMatchObject({ owningTeamName: "unassigned", status: { state: "DOWN" } })
    expect(others.map((each) => Number(each.status.upTimeSeconds))).toEqual([100, 0, 0, 0])
  })

  it("lets a target vanish, but not from an answer with warnings", async () => {
    let up = vector([sample({ job: "brief", instance: "a" })])
    const env = {
      ...(await mock(({ query }) => (query === "up" ? up : vector()))),
      PROMETHEUS_TOKEN: "s3cret",
    }
    await catalog.sync(env)

    up = vector([], ["a store refused s3cret"])
    expect((await catalog.sync(env)).status).toBe(1)
    expect((await catalog.status()).problem).toContain("partial data (a store refused <secret>)")
    expect(await catalog.health("brief")).toMatchObject([{ status: { state: "UP" } }])

    up = vector()
    expect((await catalog.sync(env)).stdout).toContain("1 vanished, 1 recorded")
    expect(await catalog.health("brief")).toMatchObject([{ status: { state: "WARNING" } }])
  })

  it.each([
    ["a web page", 200, "<html>Sign in</html>"],
    ["a 404", 404, "Not found"],
  ])("ends on %s, even with --every", async (_, ...answer) => {
    expect(await catalog.sync(await mock(() => answer), "--every", "1s")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("PROMETHEUS_URL did not answer as Prometheus does"),
    })
  })

  it("repeats no secret that an error page quotes", async () => {
    const env = await mock(({ authorization }) => [
      502,
      `${authorization}\nis ${atob(authorization.split(" ")[1])}\n`,
    ])
    const { status, stdout, stderr } = await catalog.sync({ ...env, ...BASIC_AUTH })
    const problem = "Prometheus answered 502: Basic <secret> is reader:<secret>"
    expect([status, stdout, (await catalog.status()).problem]).toEqual([1, "", problem])
    expect(stderr).toContain(problem)
    expect(stderr).not.toContain(BASIC_AUTH.PROMETHEUS_PASSWORD)
  })

  it("repeats no header's value, nor a part of one, that a refusal quotes", async () => {
    const env = await mock((headers) => [
      403,
      `tenant 1 of 12 may not use ${headers["x-key"].split(" ")[1]} (${encodeURIComponent(headers["x-key"])})`,
    ])
    const { stderr } = await catalog.sync({
      ...env,
      PROMETHEUS_HEADERS: "X-Scope-OrgID=1|2,X-Key=Key s3cret+/=",
    })
    expect(stderr).toContain('(403): "tenant <secret> of 12 may not use <secret> (<secret>)"')
    expect(stderr + (await catalog.status()).problem).not.toContain("s3cret")
  })

  it("follows a redirect, but not with headers", async () => {
    const elsewhere = vi.fn(() => vector())
    const location = (await mock(elsewhere)).PROMETHEUS_URL
    const env = await mock(() => [307, "", { location }])
    expect(await catalog.sync({ ...env, PROMETHEUS_HEADERS: "X-Key=s3cret" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Set PROMETHEUS_URL to the final address"),
    })
    expect(elsewhere).not.toHaveBeenCalled()
    expect((await catalog.sync(env)).status).toBe(0)
  })

  it.each([
    ["is larger than the limit of 32 MB", () => " ".repeat(33 * 2 ** 20)],
    ["is nested deeper than the limit", () => `{"data":${"[".repeat(1000)}`],
  ])("loses only its round to a response that %s", async (reason, body) => {
    const env = await mock(({ query }) => (query === "up" ? [200, body()] : vector()))
    const before = await catalog.health()
    expect((await catalog.sync(env)).status).toBe(1)
    expect((await catalog.status()).problem).toContain(`Prometheus's response ${reason}`)
    expect(await catalog.health()).toEqual(before)
  })

  it.each([
    ["PROMETHEUS_SELECTOR must be", () => ({ PROMETHEUS_SELECTOR: "namespace=prod" })],
    ["list of name=value", () => ({ PROMETHEUS_HEADERS: "X-Key: s3cret" })],
    ["printable ASCII", () => ({ PROMETHEUS_HEADERS: "X-Key=s3cret%0Amore" })],
    ["without Host", () => ({ PROMETHEUS_HEADERS: "Host=s3cret" })],
    ["no Authorization", () => ({ ...BASIC_AUTH, PROMETHEUS_HEADERS: "Authorization=s3cret" })],
    ["PROMETHEUS_URL must be set", () => ({ PROMETHEUS_URL: "" })],
    ["with no password", (url) => ({ PROMETHEUS_URL: url.replace("//", "//me:s3cret@") })],
    ["PROMETHEUS_TOKEN must be", () => ({ PROMETHEUS_TOKEN: "Bearer s3cret" })],
    ["must be set together", () => ({ PROMETHEUS_PASSWORD: "s3cret" })],
    ["without PROMETHEUS_TOKEN", () => ({ ...BASIC_AUTH, PROMETHEUS_TOKEN: "s3cret" })],
    ["PROMETHEUS_TEAM_LABEL must be", () => ({ PROMETHEUS_TEAM_LABEL: "my team" })],
  ])("refuses a bad setting with: %s", async (message, settings) => {
    const answer = vi.fn(() => vector())
    const env = await mock(answer)
    const { status, stdout, stderr } = await catalog.sync({
      ...env,
      ...settings(env.PROMETHEUS_URL),
    })
    expect(status).toBe(1)
    expect(stderr).toContain(message)
    expect(stdout + stderr).not.toContain("s3cret")
    expect(answer).not.toHaveBeenCalled()
  })
})

describe("against Prometheus", () => {
  let catalog, env
  beforeAll(async () => {
    env = { PROMETHEUS_URL: prometheus.url, ...BASIC_AUTH }
    catalog = await newHealthCatalog()
    await catalog.data(SAVE_REPOS, {
      inputs: [repoJson(1, { name: "api" }), repoJson(2, { name: "shop" })],
    })
    await catalog.data(SAVE_TEAM, { input: teamInput("core", { repoIds: [1, 2] }) })
    await prometheus.untilSeries("up", TARGETS.length)
    await prometheus.untilSeries("ALERTS", RULES.length)
  })

  it("ends on a wrong password, even with --every", async () => {
    const wrong = { ...env, PROMETHEUS_PASSWORD: "s3cret" }
    const { status, stderr } = await catalog.sync(wrong, "--every", "1s")
    expect(status).toBe(1)
    expect(stderr).toContain("Prometheus refused the credentials (401)")
    expect(stderr).not.toContain("s3cret")
  })

  it("records each target's state, repo and team, and nothing in an unchanged round", async () => {
    expect(await catalog.sync(env)).toEqual({
      status: 0,
      stdout: "2 up, 1 warning, 2 down, 0 vanished, 5 recorded\n",
      stderr: "",
    })
    const health = await catalog.health()
    expect(
      health.map((each) => [
        `${each.serviceName} on ${each.hostName}`,
        each.status.state,
        each.repo?.fullName,
        each.owningTeamName,
      ]),
    ).toEqual([
      ["api on a", "UP", "acme/api", "core"],
      ["api on b", "DOWN", "acme/api", "core"],
      ["cart on a", "WARNING", "acme/shop", "sales"],
      ["cron on a", "UP", undefined, "unassigned"],
      ["queue on a", "DOWN", undefined, "unassigned"],
    ])
    const upTime = Number(health[0].status.upTimeSeconds)
    expect(upTime).toBeGreaterThan(0)
    expect(STARTED_AT + upTime).toBeLessThanOrEqual(Date.now() / 1000)
    expect(health[2].status.message).toBe("Slow")
    expect(await catalog.status()).toEqual({
      source: "health",
      lastSucceededAt: expect.any(String),
      problem: null,
      warnings: [],
    })

    const { stdout } = await catalog.sync(env, "--json")
    expect(JSON.parse(stdout)).toEqual({ up: 2, warning: 1, down: 2, vanished: 0, recorded: 0 })
    expect(await catalog.health()).toEqual(health)
  })

  it("reads labels of other names, on targets and on alerts", async () => {
    const { stderr } = await catalog.sync({
      ...env,
      PROMETHEUS_SERVICE_LABEL: "app",
      PROMETHEUS_HOST_LABEL: "node",
      PROMETHEUS_REPO_LABEL: "code",
      PROMETHEUS_TEAM_LABEL: "squad",
    })
    expect(stderr).toContain("Targets skipped for the label app or node: 3")
    expect(await catalog.health("front")).toMatchObject([
      {
        hostName: "n1",
        repo: { fullName: "acme/shop" },
        owningTeamName: "ux",
        status: { state: "UP" },
      },
    ])
    expect(await catalog.health("back")).toMatchObject([
      { hostName: "n2", repo: null, owningTeamName: "unassigned", status: { message: "Slow" } },
    ])
  })

  it("follows a recovery with --every, and records nothing once Prometheus is away", async () => {
    const command = spawnRepodex(["sync-health", "--every", "1s"], { ...catalog.database, ...env })
    const stateOfQueue = async () => (await catalog.health("queue"))[0]?.status.state
    await expect.poll(() => command.output.stdout, PATIENTLY).toContain("2 down")
    isQueueUp = true
    await expect.poll(stateOfQueue, PATIENTLY).toBe("UP")

    const health = await catalog.health()
    await prometheus.stop()
    const failures = () => command.output.stderr.split("Cannot reach Prometheus").length - 1
    await expect.poll(failures, PATIENTLY).toBeGreaterThanOrEqual(2)
    expect((await command.stop()).status).toBe(0)

    expect(await catalog.sync(env, "--json")).toMatchObject({ status: 1, stdout: "" })
    expect(await catalog.health()).toEqual(health)
    expect(await catalog.status()).toMatchObject({
      lastSucceededAt: expect.any(String),
      problem: expect.stringContaining("Cannot reach Prometheus"),
    })
  })
})
