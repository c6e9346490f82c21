import { Effect } from "effect"
import { expect, it } from "vitest"
import { statusOutput } from "./status-output.ts"

it.each([
  [true, "\r\x1b[K2000 read\r\x1b[Kdone\n"],
  [false, "done\n"],
])("shows progress only on a terminal (%s), within its width", (isTTY, expected) => {
  let written = ""
  const status = statusOutput({ isTTY, columns: 10, write: (text) => (written += text) })
  Effect.runSync(Effect.andThen(status.showProgress("2000 read: a.csv"), status.print(["done"])))
  expect(written).toBe(expected)
})
