import { expect, it } from "vitest"
import { makeByteBudget } from "./byte-budget.ts"

const transfersWithin = (limit) => {
  const budget = makeByteBudget(limit)
  const evicted = []
  const start = (name, bytes) => {
    const hold = budget(() => evicted.push(name))
    hold.add(bytes)
    return hold
  }
  return { start, evicted }
}

it("evicts the oldest unfinished transfers, and no more than it must", () => {
  const { start, evicted } = transfersWithin(10)
  for (const name of ["a", "b", "c"]) start(name, 3)
  start("d", 5)
  expect(evicted).toEqual(["a", "b"])
})

it("evicts the newcomer if the others are in use, until they are released", () => {
  const { start, evicted } = transfersWithin(10)
  const used = start("used", 8)
  used.pin()
  start("refused", 3).add(100)
  used.release()
  start("admitted", 10)
  expect(evicted).toEqual(["refused"])
})
