import { Result } from "effect"
import { expect, it } from "vitest"
import { invalid, MAX_FAULTS, parseAll, parseList, within } from "./parsed.ts"

it("keeps every fault with its path, and is itself the first", () => {
  const item = () =>
    parseAll({ a: invalid("a", "is bad"), b: Result.succeed(1), c: invalid("c", "too") })
  const { failure } = within("input", parseList("items", [1, 2], 2, item))
  expect(failure).toMatchObject({ field: "input.items.0.a", message: "a is bad" })
  expect(failure.faults.map(({ field }) => field)).toEqual(
    ["0.a", "0.c", "1.a", "1.c"].map((path) => `input.items.${path}`),
  )
})

it("stops reading a list once it has as many faults as it can report", () => {
  let read = 0
  const { failure } = parseList("items", Array(5000).fill(0), 5000, () =>
    invalid(`n${++read}`, "is bad"),
  )
  expect([read, failure.faults.length]).toEqual([MAX_FAULTS, MAX_FAULTS])
})
