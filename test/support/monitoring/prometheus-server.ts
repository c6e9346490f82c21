import { spawn } from "node:child_process"
import { once } from "node:events"
import { renameSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { scratchDirectory } from "../databases.ts"
import { listenOnLoopback } from "../loopback.ts"
import { freePort } from "../postgres-server.ts"

export interface ScrapedTarget {
  readonly labels: Readonly<Record<string, string>>
  /** Whether a metric's own label wins over the target's, as with `honor_labels`. */
  readonly honorsLabels?: boolean
  /** Asked at each scrape, which fails if this is undefined. */
  readonly metrics: () => string | undefined
}

export const BASIC_AUTH = { PROMETHEUS_USERNAME: "reader", PROMETHEUS_PASSWORD: "open-sesame" }

/** Of that password, by bcrypt at its lowest cost. */
const PASSWORD_HASH = "$2b$04$tKOJ44D95/cUzPoaRw22i.UGPZSEB.xnLhqMxTzVwlzokLidNWlHC"

/**
 * Starts the `prometheus` on the `PATH`, on loopback and behind `BASIC_AUTH`, with an exporter for
 * `targets`. Its first scrape comes some five seconds later, so wait for it with `untilSeries`.
 */
export const startPrometheus = async (
  targets: readonly ScrapedTarget[],
  alertRules: readonly object[] = [],
) => {
  const served: ScrapedTarget[] = []
  const exporter = await listenOnLoopback((request, response) => {
    const metrics = served[Number(request.url?.slice(1))]?.metrics()
    response.writeHead(metrics === undefined ? 503 : 200).end(metrics && `${metrics}\n`)
  })

  const home = scratchDirectory()
  // JSON is YAML too.
  const file = (name: string, content: object) => {
    // Prometheus watches some files, and must never read half of one.
    writeFileSync(join(home, "draft"), JSON.stringify(content))
    renameSync(join(home, "draft"), join(home, name))
    return join(home, name)
  }
  const writeTargets = (current: readonly ScrapedTarget[]) => {
    served.push(...current.filter((target) => !served.includes(target)))
    return [false, true].map((honors) => {
      const groups = current
        .filter(({ honorsLabels = false }) => honorsLabels === honors)
        .map((target) => ({
          targets: [exporter.host],
          labels: { ...target.labels, __metrics_path__: `/${served.indexOf(target)}` },
        }))
      return { honors, path: file(`targets-${honors}.json`, groups) }
    })
  }
  const configuration = file("prometheus.yml", {
    // The interval is also the timeout of a scrape, which a busy machine must not reach.
    global: { scrape_interval: "2s", evaluation_interval: "250ms" },
    rule_files: [file("rules.yml", { groups: [{ name: "test", rules: alertRules }] })],
    scrape_configs: writeTargets(targets).map(({ honors, path }) => ({
      job_name: honors ? "honoured" : "test",
      honor_labels: honors,
      file_sd_configs: [{ files: [path] }],
    })),
  })
  const { PROMETHEUS_USERNAME: username, PROMETHEUS_PASSWORD: password } = BASIC_AUTH
  const host = `127.0.0.1:${await freePort()}`
  const child = spawn(
    "prometheus",
    [
      `--config.file=${configuration}`,
      `--web.config.file=${file("web.yml", { basic_auth_users: { [username]: PASSWORD_HASH } })}`,
      `--web.listen-address=${host}`,
      `--storage.tsdb.path=${join(home, "data")}`,
    ],
    { env: { PATH: process.env["PATH"] }, stdio: ["ignore", "ignore", "pipe"] },
  )
  let log = ""
  child.stderr.setEncoding("utf8").on("data", (text) => (log += text))
  await once(child, "spawn").catch((cause) => {
    exporter.close()
    throw new Error("The tests need Prometheus. Install it, or put it on the PATH.", { cause })
  })
  const ended = once(child, "close")

  const url = `http://${host}`
  const countSeries = (query: string) =>
    fetch(`${url}/api/v1/query?${new URLSearchParams({ query })}`, {
      headers: { authorization: `Basic ${btoa(`${username}:${password}`)}` },
    })
      .then(async (response) => (await response.json()).data.result.length)
      .catch(() => undefined)

  return {
    url,
    /** Replaces the targets, which takes Prometheus up to ten seconds to follow. */
    setTargets: (current: readonly ScrapedTarget[]) => void writeTargets(current),
    /** Waits until the query has that many series. */
    untilSeries: async (query: string, count: number) => {
      while ((await countSeries(query)) !== count) {
        if (child.exitCode !== null || child.killed) throw new Error(`Prometheus ended:\n${log}`)
        await setTimeout(100)
      }
    },
    stop: async () => {
      child.kill("SIGKILL")
      await ended
      exporter.close()
    },
  }
}
