import { beforeAll, describe, expect, it, vi } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"
import { eventId, eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { runSql } from "../support/postgres-server.ts"
import { dropListeners, overSse, TRANSPORTS } from "../support/subscriptions.ts"

const RECORDED =
  'subscription { serviceEventRecorded(filter: { serviceName: "web" }) { hostName } }'

let env, server: Server, other: Server
beforeAll(async () => {
  env = await newPostgres()
  ;[server, other] = await Promise.all([serve(env), serve(env)])
})

it("returns each status as its own type, and stores it as a JSON object", async () => {
  const statuses = [
    { up: { upTimeSeconds: "9007199254740993", numberOfProcesses: 2 } },
    { warning: { message: "slow" } },
    { down: true },
  ]
  const timestamp = "2024-05-01T12:00:00.000001Z"
  await server.data(RECORD_EVENTS, {
    inputs: statuses.map((status, index) =>
      eventInput({ status, timestamp, hostName: `h${index}`, repoId: 404 }),
    ),
  })

  const { serviceHealth } =
    await server.data(`{ serviceHealth { items { timestamp team { id } repo { id } status {
    __typename ... on ServiceUp { upTimeSeconds numberOfProcesses } ... on ServiceWarning { message } ... on ServiceDown { state } } } } }`)
  expect(serviceHealth.items).toEqual(
    [
      { __typename: "ServiceUp", ...statuses[0].up },
      { __typename: "ServiceWarning", message: "slow" },
      { __typename: "ServiceDown", state: "DOWN" },
    ].map((status) => ({ timestamp, team: null, repo: null, status })),
  )
  expect(
    await runSql(
      env.DATABASE_URL,
      "select distinct jsonb_typeof(status) as type from service_events",
    ),
  ).toEqual([{ type: "object" }])
})

it("refuses two statuses at once", async () => {
  const { errors } = await server.graphql(RECORD_EVENTS, {
    inputs: [eventInput({ status: { down: true, warning: { message: "x" } } })],
  })
  expect(errors[0].extensions.code).toBe("BAD_USER_INPUT")
})

it("fails, and does not guess, on a stored status of another shape", async () => {
  await server.data(RECORD_EVENTS, { inputs: [eventInput({ id: eventId(1) })] })
  await runSql(
    env.DATABASE_URL,
    `update service_events set status = '{"state":"UP"}' where id = '${eventId(1)}'`,
  )
  const { errors } = await server.graphql(`{ serviceEvent(id: "${eventId(1)}") { id } }`)
  expect(errors[0].extensions).toMatchObject({
    code: "INTERNAL_SERVER_ERROR",
    reason: "FetchFailed",
  })
})

describe.each(TRANSPORTS)("serviceEventRecorded over $transport", ({ subscribe }) => {
  it("fires across servers, and ends with an error when the listener is lost", async () => {
    // Waits until the server listens, which a WebSocket client cannot.
    await overSse(server.url, RECORDED)
    const events = await subscribe(server.url, RECORDED)
    await other.data(RECORD_EVENTS, {
      inputs: [eventInput(), eventInput({ serviceName: "web", hostName: "w1" })],
    })
    expect(await events.next()).toEqual({ data: { serviceEventRecorded: { hostName: "w1" } } })

    await dropListeners(env.DATABASE_URL)
    expect((await events.next()).errors[0].extensions).toMatchObject({
      code: "UNAVAILABLE",
      reason: "EventsMissed",
    })
    expect(await events.next()).toBeUndefined()
  })
})

it("removes old events when a retention is set", async () => {
  const inputs = ["2020", "2021"].map((year) =>
    eventInput({ serviceName: "old", timestamp: `${year}-01-01T00:00:00Z` }),
  )
  await server.data(RECORD_EVENTS, { inputs })
  await serve({ ...env, REPODEX_EVENT_RETENTION_DAYS: "30" })
  await vi.waitFor(async () => {
    const { serviceEvents } = await server.data(
      '{ serviceEvents(filter: { serviceName: "old" }) { nodes { timestamp } } }',
    )
    expect(serviceEvents.nodes).toEqual([{ timestamp: "2021-01-01T00:00:00Z" }])
  }, 10_000)
})
