import { once } from "node:events"
import { createServer } from "node:http"
import { json } from "node:stream/consumers"
import { expect, it, onTestFinished } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { graphqlClient, serve as serveBuilt } from "../support/repodex.ts"
import { AS, TOKENS } from "../support/tokens.ts"

const FIND = '{ githubRepoByName(fullName: "secret/name") { id } }'

it("logs JSON with the request id that a masked error carries, and no token or value", async () => {
  const env = await newPostgres()
  const server = await serveBuilt({ ...env, ...TOKENS, REPODEX_LOG_LEVEL: "debug" })
  await runSql(env.DATABASE_URL, "alter table github_repos rename to elsewhere")
  const { errors } = await graphqlClient(server.url, AS.reader).graphql(FIND)
  const rest = await fetch(`${server.url}/api/github-repos?search=secret`, {
    headers: { "x-request-id": "mine-1" },
  })

  const { stderr } = await server.stop()
  const failures = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ level }) => level === "error")
  expect(failures.map(({ requestId }) => requestId)).toEqual([
    errors[0].extensions.requestId,
    "mine-1",
  ])
  expect(errors[0].extensions.requestId).toMatch(/^[\da-f-]{36}$/)
  expect(rest.headers.get("x-request-id")).toBe("mine-1")
  expect(stderr).toContain('"route":"/api/github-repos","status":500')
  expect(stderr).not.toContain("secret")
})

it("labels metrics by route, never by what a client sent", async () => {
  const { url } = await serve(await newPostgres())
  for (const path of ["/api/github-repos/71", "/api/github-repos/72", "/surprise"])
    await (await fetch(url + path)).text()

  const metrics = await (await fetch(`${url}/metrics`)).text()
  expect(metrics.match(/^repodex_http_request_duration_seconds_count.*/gm)).toEqual([
    'repodex_http_request_duration_seconds_count{route="/api/github-repos/{id}",method="GET",status="404"} 2',
    'repodex_http_request_duration_seconds_count{route="other",method="GET",status="404"} 1',
  ])
})

/** Serves with a collector of traces, which has every span once the server has stopped. */
const serveTraced = async (settings = {}, start = serve) => {
  const spans = []
  const headers = []
  const collector = createServer(async (request, response) => {
    const { resourceSpans } = await json(request)
    headers.push(request.headers)
    spans.push(
      ...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)),
    )
    response.end("{}")
  })
  await once(collector.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => collector.close())
  const env = await newPostgres()
  const OTEL_EXPORTER_OTLP_ENDPOINT = `http://127.0.0.1:${collector.address().port}`
  const server = await start({ ...env, OTEL_EXPORTER_OTLP_ENDPOINT, ...settings })
  return { server, env, spans, headers }
}

it("traces a request from its caller through the use case to the SQL, without values", async () => {
  const { server, spans } = await serveTraced({}, serveBuilt)
  const [traceId, callersSpan] = ["ab".repeat(16), "cd".repeat(8)]
  await graphqlClient(server.url, { traceparent: `00-${traceId}-${callersSpan}-01` }).data(FIND)
  await server.stop()

  const childOf = (parent) =>
    spans.find((span) => span.traceId === traceId && span.parentSpanId === parent)
  const request = childOf(callersSpan)
  const useCase = childOf(request.spanId)
  const statement = childOf(useCase.spanId)
  expect([request.name, useCase.name, statement.name]).toEqual([
    "POST /graphql",
    "findRepoByName",
    "SQL read",
  ])
  expect(JSON.stringify(statement.attributes)).toContain("github_repos")
  expect(JSON.stringify(spans)).not.toContain("secret/name")
})

it("marks the span of a 5xx as an error, and sends the headers that are set for traces", async () => {
  const { server, env, spans, headers } = await serveTraced({
    OTEL_EXPORTER_OTLP_HEADERS: "x-key=common",
    OTEL_EXPORTER_OTLP_TRACES_HEADERS: "a=b, x-key = Basic%20a+b==",
  })
  await fetch(`${server.url}/api/github-repos/1`)
  await runSql(env.DATABASE_URL, "alter table github_repos rename to elsewhere")
  await fetch(`${server.url}/api/github-repos/1`)
  await server.stop()

  const requests = spans.filter(({ name }) => name.startsWith("GET"))
  expect(requests.map(({ status }) => status.code)).toEqual([0, 2])
  expect(headers[0]["x-key"]).toBe("Basic a+b==")
})

it.each([
  [{ OTEL_SDK_DISABLED: "TRUE" }, []],
  [{ OTEL_TRACES_EXPORTER: "none" }, []],
  [{ OTEL_TRACES_SAMPLER: "parentbased_always_off" }, ["01"]],
  [{ OTEL_TRACES_SAMPLER: "traceidratio", OTEL_TRACES_SAMPLER_ARG: "0.5" }, ["fe"]],
  [{ OTEL_TRACES_SAMPLER: "unheard_of" }, ["01"]],
])("with %j keeps the traces %j", async (settings, kept) => {
  const { server, spans } = await serveTraced(settings)
  // A ratio keeps the traces with the highest ids.
  for (const [byte, flags] of [
    ["01", "01"],
    ["fe", "00"],
  ]) {
    const traceparent = `00-${byte.repeat(16)}-${"cd".repeat(8)}-${flags}`
    await graphqlClient(server.url, { traceparent }).data(FIND)
  }
  await server.stop()
  const requests = spans.filter(({ name }) => name === "POST /graphql")
  expect(requests.map(({ traceId }) => traceId.slice(0, 2))).toEqual(kept)
})
