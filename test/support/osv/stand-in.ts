import { onTestFinished } from "vitest"
import { listenAsOsv } from "./server.ts"

/** A stand-in for OSV's export on loopback, until the test ends. */
export const startOsv = async (records = {}) => {
  const { osv, close } = await listenAsOsv(records)
  onTestFinished(close)
  return osv
}

/** The start of a day of May 2024. */
export const may = (day: number) => `2024-05-${String(day).padStart(2, "0")}T00:00:00.000000Z`

/** A made-up record about the versions of `left-pad` below 2.0.0. */
export const osvJson = (number: number | string, overrides = {}, ecosystem = "npm") => ({
  id: `MADEUP-${number}`,
  modified: may(10),
  affected: [
    {
      package: { ecosystem, name: "left-pad" },
      ranges: [{ type: "SEMVER", events: [{ introduced: "0" }, { fixed: "2.0.0" }] }],
    },
  ],
  ...overrides,
})
