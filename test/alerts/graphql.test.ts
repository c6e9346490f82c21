import { beforeAll, expect, it } from "vitest"
import { serve } from "../support/in-process.ts"

let server
beforeAll(async () => {
  server = await serve({}, ["--demo"])
})

it("the demo has months of history", async () => {
  const { open, fixed } = await server.data(`{
    open: alerts(orderBy: OLDEST, pageSize: 100) { items { openedAt events { kind } } }
    fixed: alerts(filter: { states: [CLOSED] }, pageSize: 100) { items { closedAt closeReason } }
  }`)
  expect(Date.now() - Date.parse(open.items[0].openedAt)).toBeGreaterThan(120 * 86_400_000)
  expect(open.items.map(({ events }) => events[0].kind)).toContain("REOPENED")
  expect(new Set(fixed.items.map(({ closeReason }) => closeReason))).toEqual(
    new Set(["VERSION_CHANGED"]),
  )
  expect(new Set(fixed.items.map(({ closedAt }) => closedAt.slice(0, 7))).size).toBeGreaterThan(2)
})

it("an alert says why it is there, and is found again as a node", async () => {
  const { alerts } = await server.data(`{
    alerts(filter: { advisory: "DEMO-0002", scope: DEVELOPMENT }, pageSize: 1) {
      items {
        id nodeId packageName scope fixedIn
        advisory { id kind }
        findings { alert { id } manifestPath dependency { isDirect paths { name version } } }
      }
    }
  }`)
  const [{ id, nodeId, ...alert }] = alerts.items
  const chain = [
    { name: "react", version: "18.3.1" },
    { name: "lodash", version: "4.17.15" },
  ]
  expect(alert).toEqual({
    packageName: "lodash",
    scope: "DEVELOPMENT",
    fixedIn: "4.17.21",
    advisory: { id: "DEMO-0002", kind: "VULNERABILITY" },
    findings: [
      {
        alert: { id },
        manifestPath: "package-lock.json",
        dependency: { isDirect: false, paths: [chain] },
      },
    ],
  })
  expect(
    await server.data(
      `{ node(nodeId: "${nodeId}") { ... on Alert { id } } alert(id: 999999) { id } }`,
    ),
  ).toEqual({
    node: { id },
    alert: null,
  })
})

it("a misspelt team gives no findings, as released, and is refused for alerts", async () => {
  expect(await server.data('{ findings(filter: { team: "waether" }) { totalCount } }')).toEqual({
    findings: { totalCount: 0 },
  })
  const { errors } = await server.graphql(
    '{ alerts(filter: { teams: ["waether"] }) { totalCount } }',
  )
  expect(errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field: "filter.teams" })
})

it("the metrics give the open alerts by severity", async () => {
  const { alerts } = await server.data(
    "{ alerts(filter: { severities: [CRITICAL] }) { totalCount } }",
  )
  const metrics = await (await fetch(`${server.url}/metrics`)).text()
  expect(alerts.totalCount).toBeGreaterThan(0)
  expect(metrics).toContain(`repodex_alerts_open{severity="CRITICAL"} ${alerts.totalCount}\n`)
  expect(metrics).toContain('repodex_alerts_open{severity="UNRATED"} 0\n')
})
