import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { listenOnLoopback } from "../support/loopback.ts"
import { newHealthCatalog } from "../support/monitoring/health-catalog.ts"
import { BASIC_AUTH, startPrometheus } from "../support/monitoring/prometheus-server.ts"
import { runSql } from "../support/postgres-server.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"

const VANISHED = "Prometheus no longer lists this target"

const pod = (job, instance, name, namespace = "prod") => ({
  labels: { job, instance, namespace, pod: name },
  metrics: () => "",
})
const probe = (instance, success, labels = { namespace: "prod" }) => ({
  labels: { job: "sites", instance, ...labels },
  metrics: () => `probe_success ${success}`,
})
const waiting = (name, namespace = "prod") =>
  `kube_pod_container_status_waiting_reason{namespace="${namespace}",pod="${name}"} 1`

const STEADY = [
  pod("shop", "shop-b", "shop-7d9f8b6c54-b4n9z"),
  pod("db", "db-prod", "db-0"),
  pod("db", "db-staging", "db-0", "staging"),
  pod("preview", "preview-a", "preview-0", "staging"),
  pod("mail", "mail-a", "mailer-6f8d9c7b5-m2p4r"),
  pod("search", "search-a", "indexer-6f8d9c7b5-m2p4r"),
  pod("auth", "auth-a", "auth-0"),
  pod("queue", "queue-a", "queue-0"),
  probe("https://alive.example", 1),
  probe("https://dead.example", 0),
  probe("https://half.example", 1, { namespace: "prod", module: "icmp" }),
  probe("https://half.example", 0, { namespace: "prod", module: "http_2xx" }),
  probe("https://bare.example", 0, {}),
  {
    // The exporter's Helm chart names the site on the probe's series, but not on `up`.
    labels: { job: "chart", instance: "exporter", namespace: "prod" },
    honorsLabels: true,
    metrics: () => 'probe_success{instance="https://chart.example"} 0',
  },
  {
    ...pod("kube-state-metrics", "state", "kube-state-metrics-5c6b7d8f9-k8s2w", "monitoring"),
    honorsLabels: true,
    metrics: () =>
      [
        waiting("db-0", "staging"),
        waiting("mailer-5c6b7d8f9-k8s2w"),
        waiting("batch-0"),
        'kube_deployment_status_replicas_unavailable{namespace="prod",deployment="indexer"} 1',
      ].join("\n"),
  },
  {
    // Its labels are not honoured, so the pod is named by `exported_namespace` and `exported_pod`.
    ...pod("kubelet", "node", "agent-x2x7q", "kube-system"),
    metrics: () => 'container_oom_events_total{namespace="prod",pod="auth-0"} 1',
  },
]
const BEFORE_ROLLOUT = [
  { ...pod("shop", "shop-a", "shop-5c6b7d8f9-x2x7q"), metrics: () => undefined },
  pod("cart", "cart-a", "cart-5c6b7d8f9-x2x7q"),
  pod("cron", "cron-a", "cron-0"),
]
const AFTER_ROLLOUT = [pod("cart", "cart-b", "cart-7d9f8b6c54-b4n9z")]

const rule = (alert, expr, severity = "warning") => ({ alert, expr, labels: { severity } })
const RULES = [
  rule("KubePodCrashLooping", "kube_pod_container_status_waiting_reason"),
  rule("KubeDeploymentReplicasMismatch", "kube_deployment_status_replicas_unavailable"),
  rule("OutOfMemory", "container_oom_events_total", "critical"),
  rule("CPUThrottlingHigh", 'up{job="db"}', "info"),
  rule("InfoInhibitor", 'up{job="db"}', "none"),
  rule("Backlog", 'sum by (job) (up{job="queue"})'),
  { alert: "Stale", expr: 'sum by (job) (up{job="preview"})', labels: { env: "staging" } },
]

let prometheus, env
beforeAll(async () => {
  prometheus = await startPrometheus([...STEADY, ...BEFORE_ROLLOUT], RULES)
  env = { PROMETHEUS_URL: prometheus.url, ...BASIC_AUTH }
  await prometheus.untilSeries("up", STEADY.length + BEFORE_ROLLOUT.length)
  await prometheus.untilSeries("ALERTS", 11)
})
afterAll(() => prometheus?.stop())

/** The message or else the state of each host, of one service or of all. */
const boardOf = async (catalog, serviceName?: string) =>
  Object.fromEntries(
    (await catalog.health(serviceName)).map(({ hostName, status }) => [
      hostName,
      status.message ?? status.state,
    ]),
  )

const PRODUCTION = {
  "shop-a": "DOWN",
  "shop-b": "UP",
  "cart-a": "UP",
  "cron-a": "UP",
  "db-prod": "UP",
  "mail-a": "KubePodCrashLooping",
  "search-a": "KubeDeploymentReplicasMismatch",
  "auth-a": "DOWN",
  "queue-a": "Backlog",
  "https://alive.example": "UP",
  "https://dead.example": "DOWN",
  "https://half.example": "DOWN",
  "https://chart.example": "DOWN",
  exporter: "UP",
}

describe("one cluster", () => {
  let catalog
  beforeAll(async () => {
    catalog = await newHealthCatalog()
  })

  it("reads probes, and gives each workload alert to its subject", async () => {
    expect((await catalog.sync(env)).status).toBe(0)
    expect(await boardOf(catalog)).toEqual({
      ...PRODUCTION,
      "db-staging": "KubePodCrashLooping",
      "preview-a": "Stale",
      "https://bare.example": "DOWN",
      state: "UP",
      node: "UP",
    })
    expect((await catalog.status()).warnings).toEqual([
      "Firing alerts that fit no target: KubePodCrashLooping",
    ])
  })

  it("keeps only what a selector picks, with the alerts that lack its label", async () => {
    await catalog.sync(env)
    await catalog.sync({ ...env, PROMETHEUS_SELECTOR: 'namespace="prod"' })
    expect(await boardOf(catalog)).toEqual(PRODUCTION)
    expect((await catalog.status()).warnings).toContainEqual(
      expect.stringContaining("lack a label of PROMETHEUS_SELECTOR: 1"),
    )
  })

  it("narrows alerts by any label but those that may be the exporter's", async () => {
    await catalog.sync({
      ...env,
      PROMETHEUS_SELECTOR: '{job=~"mail|auth|preview", env!="staging"}',
    })
    expect(await boardOf(catalog)).toEqual({
      "mail-a": "KubePodCrashLooping",
      "auth-a": "DOWN",
      "preview-a": "UP",
    })
  })

  it("says that a selector picks nothing, or why Prometheus refuses it", async () => {
    await catalog.sync(env)
    await catalog.sync({ ...env, PROMETHEUS_SELECTOR: 'namespace="prdo"' })
    expect(await boardOf(catalog, "cart")).toEqual({ "cart-a": VANISHED })
    expect((await catalog.status()).warnings[0]).toContain(
      "no target that fits PROMETHEUS_SELECTOR",
    )

    const bad = { ...env, PROMETHEUS_SELECTOR: 'namespace=~"("' }
    expect((await catalog.sync(bad, "--every", "1s")).status).toBe(1)
    expect((await catalog.status()).problem).toMatch(/parsing regexp.*Check PROMETHEUS_SELECTOR/)
  })
})

it("sends a tenant's header, quotes the refusal without it, and keeps tenants apart", async () => {
  // Like Mimir, it refuses a request without a tenant, and has no series for an unknown one.
  const gateway = await listenOnLoopback(({ url, headers }, response) => {
    const tenant = headers["x-scope-orgid"]
    if (tenant === undefined) return void response.writeHead(401).end("no org id\n")
    const path = tenant === "team a" ? url : "/api/v1/query?query=nothing"
    void fetch(prometheus.url + path, { headers: { authorization: headers.authorization } })
      .then((upstream) => upstream.text())
      .then((text) => response.end(text))
  })
  onTestFinished(gateway.close)
  const catalog = await newHealthCatalog()
  const sync = (PROMETHEUS_HEADERS) =>
    catalog.sync({ ...env, PROMETHEUS_URL: gateway.url, PROMETHEUS_HEADERS })

  expect((await sync("")).status).toBe(1)
  expect((await catalog.status()).problem).toMatch(/\(401\): "no org id".*PROMETHEUS_HEADERS/)
  await sync("X-Other=1, X-Scope-OrgID=team%20a")
  expect((await sync("X-Scope-OrgID=other")).stdout).toContain("0 vanished")
  expect(await boardOf(catalog)).toMatchObject(PRODUCTION)
})

it("retires what an earlier release left behind, but nothing that the API reported", async () => {
  const database = await STORED_FORMATS.find(({ format }) => format === "0012").restorePostgres()
  await runSql(
    database.DATABASE_URL,
    `insert into public.watched_service_instances values
      ('${prometheus.url}', 'db', 'db-prod'), ('http://other.example', 'db', 'elsewhere');
    with added as (
      insert into public.service_events
        (id, service_name, host_name, owning_team_name, occurred_at, received_at, status)
      select gen_random_uuid(), service, host, 'core', now() - delay::interval, now(), status::jsonb
      from (values
        ('db', 'left-warning', '0', '{"state": "WARNING", "message": "${VANISHED}"}'),
        ('db', 'left-down', '0', '{"state": "DOWN"}'),
        ('db', 'elsewhere', '0', '{"state": "DOWN"}'),
        ('db', 'reported', '1 second', '{"state": "DOWN"}'),
        ('gone', 'last', '0', '{"state": "DOWN"}')
      ) as given (service, host, delay, status)
      returning *)
    insert into public.latest_service_events
      (id, service_name, host_name, owning_team_name, team_key, occurred_at, received_at, status)
    select id, service_name, host_name, 'core', 'core', occurred_at, received_at, status from added`,
  )
  const catalog = await newHealthCatalog(database)
  await catalog.sync({ ...env, PROMETHEUS_SELECTOR: 'namespace="prod"' })
  expect(await boardOf(catalog, "db")).toEqual({
    "db-prod": "UP",
    elsewhere: "DOWN",
    reported: "DOWN",
  })
  expect(await boardOf(catalog, "gone")).toEqual({ last: "DOWN" })
})

// This comes last, since it changes the cluster.
it("retires the pods that a rollout replaces, and warns of a service's last", async () => {
  const catalog = await newHealthCatalog()
  await catalog.sync(env)
  prometheus.setTargets([...STEADY, ...AFTER_ROLLOUT])
  await prometheus.untilSeries('up{instance="cart-b"}', 1)
  await prometheus.untilSeries("up", STEADY.length + AFTER_ROLLOUT.length)

  expect((await catalog.sync(env)).stdout).toContain("3 vanished, 2 recorded")
  expect(await boardOf(catalog, "shop")).toEqual({ "shop-b": "UP" })
  expect(await boardOf(catalog, "cart")).toEqual({ "cart-b": "UP" })
  expect(await boardOf(catalog, "cron")).toEqual({ "cron-a": VANISHED })
  expect((await catalog.sync(env)).stdout).toContain("0 vanished, 0 recorded")
})
