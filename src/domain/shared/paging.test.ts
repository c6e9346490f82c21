import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { parsePageRange } from "./paging.ts"

it("accepts pages from 1 of 1 to 100 items, and lays them end to end", () =>
  forAll(
    fc.tuple(fc.integer({ min: -3, max: 50 }), fc.integer({ min: -3, max: 110 })),
    ([pageNumber, pageSize]) => {
      const range = parsePageRange({ pageNumber, pageSize })
      if (pageNumber < 1) expect(range.failure._tag).toBe("InvalidPageNumber")
      else if (pageSize < 1 || pageSize > 100) expect(range.failure._tag).toBe("InvalidPageSize")
      else expect(range.success).toEqual({ offset: (pageNumber - 1) * pageSize, limit: pageSize })
    },
  ))

it("takes the first 20 when given nothing or nulls", () => {
  expect(parsePageRange({}).success).toEqual({ offset: 0, limit: 20 })
  expect(parsePageRange({ pageNumber: null, pageSize: null }).success).toEqual({
    offset: 0,
    limit: 20,
  })
})

it.each([
  [{ pageSize: 0 }, "pageSize", "Page size must be at least 1, but was 0"],
  [{ pageSize: 200 }, "pageSize", "Page size must be at most 100, but was 200"],
  [{ pageNumber: 0 }, "pageNumber", "Page number must be at least 1, but was 0"],
])("words the refusal of %o", (input, field, message) =>
  expect(parsePageRange(input).failure).toMatchObject({ field, message }),
)
