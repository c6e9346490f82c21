import { eq } from "drizzle-orm"
import { integer, pgTable } from "drizzle-orm/pg-core"
import { expect, it, vi } from "vitest"
import { statement } from "./statement.ts"

const items = pgTable("items", { id: integer("id"), size: integer("size") })
const labels = pgTable("labels", { itemId: integer("item_id") })

it("sends each value in the place of the parameter of its name", async () => {
  const bySize = statement({ id: items.id }, (select, { size, limit }) =>
    select.from(items).where(eq(items.size, size)).limit(limit),
  )
  const run = vi.fn(async () => [[1]])
  expect(await bySize({ run }, { limit: 5, size: 3 })).toEqual([{ id: 1 }])
  expect(run.mock.calls[0][0].params).toEqual([3, 5])
})

it.each(["leftJoin", "rightJoin", "fullJoin"])(
  "refuses a %s, whose nulls it cannot type",
  (join) => {
    const build = (select) => select.from(items)[join](labels, eq(labels.itemId, items.id))
    expect(() => statement({ id: labels.itemId }, build)).toThrow("outer join")
  },
)
