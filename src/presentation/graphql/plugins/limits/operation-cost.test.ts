import { buildSchema, parse } from "graphql"
import { expect, it } from "vitest"
import { fragmentsByName } from "./fragments.ts"
import { operationCost } from "./operation-cost.ts"

const schema = buildSchema(`
  type Query { page(first: Int, inputs: [Int]): Page }
  type Page { id: Int }`)

/** Counts how often the estimate reads an item of the arguments, or of the list among them. */
const readsFor = (size) => {
  const document = parse(`
    { ${"...F ".repeat(50)} }
    fragment F on Query { page(inputs: [${"1 ".repeat(size)}] ${"first: 1 ".repeat(size)}) { id } }`)
  const [operation, fragment] = document.definitions
  let reads = 0
  const counted = (list) =>
    new Proxy(list, {
      get: (target, key) => {
        if (/^\d+$/.test(String(key))) reads++
        return target[key]
      },
    })
  const [field] = fragment.selectionSet.selections
  field.arguments[0].value.values = counted(field.arguments[0].value.values)
  field.arguments = counted(field.arguments)
  operationCost(schema, fragmentsByName(document), operation, "worst")
  return reads
}

it("reads no more of a huge argument list than of a short one, however often it is spread", () => {
  expect(readsFor(2)).toBeGreaterThan(0)
  expect(readsFor(2000)).toBe(readsFor(2))
})

it("counts a list that has its own limit by that, also within a page", () => {
  const listing = buildSchema(`
    type Query { page(first: Int): Page }
    type Page { items: [Item] }
    type Item { id: Int, history(first: Int): [Item], related: [Item] }`)
  const costOf = (selection) => {
    const document = parse(`{ page(first: 1) { items { ${selection} } } }`)
    return operationCost(listing, new Map(), document.definitions[0], new Map())
  }
  expect(costOf("history(first: 100) { id }") - costOf("history(first: 1) { id }")).toBe(99 * 2)
  expect(costOf("history(first: 100) { related { id } }")).toBeLessThan(costOf("id") + 100 * 10)
})
