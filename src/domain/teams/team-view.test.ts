import { expect, it } from "vitest"
import { idsIn, rangeCovering } from "./team-view.ts"

it("covers the valid pages, and no more", () => {
  const pages = [{ pageNumber: 3, pageSize: 10 }, { pageNumber: 2 }, { pageSize: 1000 }]
  expect(rangeCovering(pages)).toEqual({ offset: 20, limit: 20 })
  expect(rangeCovering([{ pageNumber: 0 }])).toBeUndefined()
})

it.each([
  [2, 2, [7n, 8n]],
  [3, 1, [8n]],
  [1, 2, undefined],
  [3, 2, undefined],
  [5, 2, []],
])("answers offset %i and limit %i only with what the window tells", (offset, limit, ids) =>
  expect(idsIn({ offset: 2, ids: [7n, 8n], totalCount: 5 }, { offset, limit })).toEqual(ids),
)
