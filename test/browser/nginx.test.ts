import { spawn } from "node:child_process"
import { once } from "node:events"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, onTestFinished, test, vi } from "vitest"
import { scratchDirectory } from "../support/databases.ts"
import { codeBlocks } from "../support/manual.ts"
import { freePort } from "../support/postgres-server.ts"
import { serve } from "../support/repodex.ts"
import { overSse, overWebSocket } from "../support/subscriptions.ts"
import { expectText, newPage } from "./support/browser.ts"

const server = await serve({}, ["--demo"])
const LIVE = "subscription { serviceEventRecorded { serviceName } }"
const EVENT = { data: { serviceEventRecorded: { serviceName: expect.any(String) } } }

/** Starts nginx on loopback with this `location` block, and returns its port. */
const startNginx = async (location: string) => {
  const [folder, port] = [scratchDirectory(), await freePort()]
  const temporaryPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off;
      ${temporaryPaths.map((name) => `${name}_temp_path ${name};`).join(" ")}
      server { listen 127.0.0.1:${port}; ${location.replace("http://127.0.0.1:4000", server.url)} }
    }`,
  )
  const args = ["-p", folder, "-c", "nginx.conf", "-e", "error.log"]
  const nginx = spawn(process.env.NGINX_PATH ?? "/usr/sbin/nginx", args)
  await once(nginx, "spawn")
  onTestFinished(() => void nginx.kill("SIGKILL"))
  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/repodex/healthz`), 10_000)
  return port
}

test("behind a plain proxy_pass, GraphiQL opens under the prefix and shows live events", async () => {
  const port = await startNginx("location /repodex/ { proxy_pass http://127.0.0.1:4000/; }")
  const url = `http://catalog.test:${port}/repodex/`
  const page = await newPage([url])
  await page.goto(url)
  expect(page.url()).toContain("/repodex/graphql")

  await page.goto(`${url}graphql?query=${encodeURIComponent(LIVE)}`)
  await expectText(page.locator(".graphiql-query-editor .view-lines")).toContain("subscription")
  await page.getByRole("button", { name: /^Execute query/ }).click()
  await expectText(page.locator(".result-window .view-lines")).toContain('"serviceName"')
})

test("the manual's configuration carries both kinds of subscription, and a large body", async () => {
  const { code } = codeBlocks("docs/deployment.md").find(({ language }) => language === "nginx")
  const url = `http://127.0.0.1:${await startNginx(code)}/repodex`
  expect(await (await overSse(url, LIVE)).next()).toEqual(EVENT)
  expect(await (await overWebSocket(url, LIVE)).next()).toEqual(EVENT)
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: `{"query":"{__typename}"}${" ".repeat(2_000_000)}`,
  })
  expect(response.status).toBe(200)
})
