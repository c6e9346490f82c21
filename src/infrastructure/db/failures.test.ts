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
  ["23505", false],
  ["42P01", false],
  ["ERR_INVALID_ARG_TYPE", false],
])("tells whether %s may pass", (code, isUnavailable) =>
  expect(describeFault(failedQuery(code, "failed")).isUnavailable).toBe(isUnavailable),
)
