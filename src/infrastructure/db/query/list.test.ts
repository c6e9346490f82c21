import { eq } from "drizzle-orm"
import { integer, pgTable } from "drizzle-orm/pg-core"
import { expect, it, vi } from "vitest"
import { condition } from "./condition.ts"
import { hasOnePlan, sortedList } from "./list.ts"
import { statement } from "./statement.ts"

const items = pgTable("items", { id: integer("id"), size: integer("size") })
const BY_ID = { keys: [items.id], isDescending: false }
const hasSize = condition((size) => eq(items.size, size))
const hasId = condition((id) => eq(items.id, id))
const isLarge = condition(() => eq(items.size, 9))
const isEmpty = condition(() => eq(items.size, 0))

it("builds a statement once for each shape, and sends it each request's own values", async () => {
  const build = vi.fn((_, { where, cut }) =>
    statement({ id: items.id }, (select) => cut(select.from(items).where(where(BY_ID)), BY_ID)),
  )
  const list = sortedList(build)
  const run = vi.fn(async () => [[1]])
  const read = (conditions, window) =>
    list({ run }, { shape: null, conditions, window, isPrepared: true })

  await read([hasSize(3), undefined, hasSize(4)], { limit: 5 })
  await read([hasSize(6), undefined, hasSize(7)], { limit: 8 })
  expect(build).toHaveBeenCalledTimes(1)
  await read([hasId(9), undefined, hasSize(10)], { limit: 11 })
  await read([hasId(12), undefined, hasSize(13)], { limit: 14, after: ["15"] })
  expect(build).toHaveBeenCalledTimes(3)
  expect(run.mock.calls.map(([{ params }]) => params)).toEqual([
    [3, 4, 5],
    [6, 7, 8],
    [9, 10, 11],
    [12, 13, "15", 14],
  ])
})

it("tells a kept plan its limit if no condition has a value", async () => {
  const list = sortedList((_, { where, cut }) =>
    statement({ id: items.id }, (select) => cut(select.from(items).where(where(BY_ID)), BY_ID)),
  )
  const run = vi.fn(async () => [])
  for (const limit of [5, 6])
    await list(
      { run },
      { shape: null, conditions: [isEmpty()], window: { limit }, isPrepared: true },
    )
  expect(run.mock.calls.map(([{ sql }]) => sql.split(" limit ")[1])).toEqual(["5", "6"])
})

it.each([
  [[], true],
  [[isEmpty(), hasSize(1), undefined], true],
  [[isLarge()], true],
  [[isLarge(), hasSize(1)], false],
  [[hasId(1)], false],
  [[hasSize(1), hasSize(2)], false],
])(
  "trusts one plan only without values, or if the index serves all conditions: %#",
  (conditions, expected) =>
    expect(hasOnePlan(conditions, [isEmpty.kind, hasSize.kind])).toBe(expected),
)
