import { Effect, Result } from "effect"
import { listAlertEvents } from "../../../src/application/alerts/list-alert-events.ts"
import { listAlerts } from "../../../src/application/alerts/list-alerts.ts"
import { applyRepoRecords } from "../../../src/application/catalog/apply-repo-records.ts"
import { saveSnapshot } from "../../../src/application/dependencies/save-snapshot.ts"
import { day } from "../catalog/repos.ts"
import { dependency } from "../dependencies/snapshots.ts"

export const ANY_STATE = { states: ["OPEN", "DISMISSED", "CLOSED"] }

/** Gives a repo one manifest. A dependency is a text such as `npm pad 1.0.0`, or that and more fields. */
export const uses = (repoId, ...listed) =>
  saveSnapshot({
    repoId: BigInt(repoId),
    manifests: [
      {
        path: "lock",
        dependencies: listed.map((each) =>
          typeof each === "string" ? dependency(each) : { ...dependency(each[0]), ...each[1] },
        ),
      },
    ],
  })

export const markGone = (...ids) =>
  applyRepoRecords(ids.map((id) => Result.succeed({ id: BigInt(id), goneAt: day(20) })))

/** Every alert, the oldest first, each with the kinds of its events in order. */
export const allAlerts = Effect.flatMap(
  listAlerts({ filter: ANY_STATE, orderBy: "OLDEST", pageSize: 100 }),
  ({ items }) =>
    Effect.forEach(
      items,
      (alert) =>
        Effect.map(listAlertEvents(alert, 100), (events) => ({
          ...alert,
          history: events
            .map(({ kind }) => kind)
            .reverse()
            .join(" "),
        })),
      { concurrency: "unbounded" },
    ),
)
