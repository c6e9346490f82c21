import { expect, it } from "vitest"
import { day } from "../../../test/support/catalog/repos.ts"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import { serviceKey } from "./event-history.ts"
import { planVanished } from "./vanished-instances.ts"

const old = { serviceName: "api", hostName: "old" }
const sibling = { serviceName: "api", hostName: "new" }
const stranger = { serviceName: "web", hostName: "old" }
const RETIRED = ["retire", "forget"]

it.each([
  ["retires one whose service has another", { listed: [sibling] }, RETIRED],
  ["warns of a service's last", { listed: [stranger] }, ["warn"]],
  ["warns only once", { vanishedAt: day(2) }, []],
  ["retires the last once its service is back", { vanishedAt: day(2), listed: [sibling] }, RETIRED],
  ["counts no unlisted instance as another", { onBoard: [old, sibling] }, ["warn"]],
  ["retires one that is excluded", { listed: [stranger], excluded: [old] }, RETIRED],
  ["retires none if all are excluded", { excluded: [old] }, ["warn"]],
  ["forgets one that was retired by hand", { onBoard: [] }, ["forget"]],
  ["lets go of one that was reported since", { vanishedAt: day(1), listed: [sibling] }, ["forget"]],
])("%s", (_, { vanishedAt = null, listed = [], excluded = [], onBoard = [old] }, steps) => {
  const latest = new Map(
    onBoard.map((each) => [serviceKey(each), anEvent(1, { ...each, receivedTimestamp: day(2) })]),
  )
  const plan = planVanished([{ ...old, vanishedAt }], { listed, excluded, latest })
  const expected = Object.fromEntries(steps.map((step) => [step, [old]]))
  expect(plan).toMatchObject({ retire: [], warn: [], forget: [], ...expected })
})
