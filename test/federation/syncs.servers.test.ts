import { expect, it, onTestFinished, vi } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { serve } from "../support/in-process.ts"
import { listenOnLoopback } from "../support/loopback.ts"

it("runs each sync in its own service, which alone reports it and takes its webhooks", async () => {
  const github = await startGitHub([restRepo(1)])
  const [used, unused] = await Promise.all([startPrometheus(), startPrometheus()])
  // One database shows that a service ignores the other's rows, as it must after a split.
  const env = {
    ...(await newPostgres()),
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: TOKEN,
    GITHUB_WEBHOOK_SECRET: "secret",
  }
  const [catalog, monitoring] = await Promise.all([
    serve({ ...env, PROMETHEUS_URL: unused.url }, ["--only", "catalog", "--org", "acme"]),
    serve({ ...env, PROMETHEUS_URL: used.url }, ["--only", "monitoring"]),
  ])
  const reportedBy = async ({ url }) =>
    (await (await fetch(`${url}/metrics`)).text()).match(
      /(?<=^repodex_sync_pending\{source=")[^"]+/gm,
    )

  await vi.waitFor(async () => {
    expect(await catalog.data("{ githubRepos { totalCount } }")).toEqual({
      githubRepos: { totalCount: 1 },
    })
    expect(await monitoring.data("{ serviceHealth { items { serviceName repoId } } }")).toEqual({
      serviceHealth: { items: [{ serviceName: "api", repoId: 1 }] },
    })
    expect(await reportedBy(monitoring)).toEqual(["health"])
    // A busy server leaves the sources out of its metrics, so both checks read the same scrape.
    const sources = await reportedBy(catalog)
    expect(sources).toContain("repos of acme")
    expect(sources).not.toContain("health")
  }, 30_000)
  expect(unused.requests).not.toHaveBeenCalled()

  const deliverTo = async ({ url }) =>
    (
      await fetch(`${url}/webhooks/github`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: "{}",
      })
    ).status
  expect([await deliverTo(catalog), await deliverTo(monitoring)]).toEqual([401, 404])
})

/** Lists one target, which is up. */
const startPrometheus = async () => {
  const requests = vi.fn(({ url }, response) => {
    const target = { metric: { job: "api", instance: "host-1", repo: "id:1" }, value: [0, "1"] }
    const result = /query=up\b/.test(url) ? [target] : []
    response.setHeader("content-type", "application/json")
    response.end(JSON.stringify({ status: "success", data: { resultType: "vector", result } }))
  })
  const { url, close } = await listenOnLoopback(requests)
  onTestFinished(close)
  return { url, requests }
}
