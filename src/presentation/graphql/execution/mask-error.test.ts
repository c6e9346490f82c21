import { Cause } from "effect"
import { GraphQLError } from "graphql"
import { expect, it, vi } from "vitest"
import { maskError } from "./mask-error.ts"

it("reports a defect, and shows the client only where it happened", () => {
  const defect = new TypeError("secret")
  const report = vi.fn(
    () => new GraphQLError("Internal server error", { extensions: { requestId: "r" } }),
  )
  const masked = maskError(new GraphQLError("secret", { originalError: defect, path: ["team"] }), {
    report,
  })

  expect(masked.toJSON()).toEqual({
    message: "Internal server error",
    path: ["team"],
    extensions: { requestId: "r" },
  })
  expect(Cause.squash(report.mock.calls[0][0])).toBe(defect)
})
