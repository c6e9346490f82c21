import { DrizzleQueryError } from "drizzle-orm"
import { expect, it } from "vitest"
import { describeFault } from "./failures.ts"

const failedQuery = (code: string, message: string) =>
  new DrizzleQueryError(
    "select $1 from secrets",
    ["hunter2"],
    Object.assign(new Error(message), { code }),
  )

it("keeps the statement and its values out of the message", () =>
  expect(describeFault(failedQuery("22P02", 'invalid input syntax: "hunter2"')).message).toBe(
    "Database error: a value was refused (22P02)",
  ))

it.each([
  ["ECONNREFUSED", true],
  ["CONNECTION_CLOSED", true],
  ["QUERY_TIMEOUT", true],
  ["57P01", true],
  ["53300", true],
  ["53100", true],
  ["XX000", false],
  ["23505", false],
  ["42P01", false],
  ["ERR_INVALID_ARG_TYPE", false],
])("tells whether %s may pass", (code, isUnavailable) =>
  expect(describeFault(failedQuery(code, "failed")).isUnavailable).toBe(isUnavailable),
)

it.each(["Disk quota exceeded", "File too large"])("counts %s as a full disk", (reason) => {
  const fault = failedQuery("XX000", `could not extend file "base/5/16384": ${reason}`)
  expect(describeFault(fault).isUnavailable).toBe(true)
})
