import fc from "fast-check"
import { expect, it } from "vitest"
import { JsonParser } from "./json-parser.ts"
import { MemoryBudget } from "./memory-budget.ts"
import { forAll, storableText } from "../../../../test/support/properties.ts"

const KEYS = new Set(["a", "é\n"])

const parse = (text: string, chunkLength: number) => {
  const parser = new JsonParser(
    { keys: KEYS, details: new Set(), notes: new Map() },
    new MemoryBudget(),
  )
  for (let start = 0; start < text.length; start += chunkLength) {
    parser.write(text.slice(start, start + chunkLength))
  }
  return parser.end()
}

const pruned = (json) => {
  if (typeof json === "number") return String(json)
  if (json === null || typeof json !== "object") return json
  if (Array.isArray(json)) return json.map(pruned)
  const kept = Object.entries(json).filter(([key]) => KEYS.has(key))
  return Object.fromEntries(kept.map(([key, value]) => [key, pruned(value)]))
}

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(storableText(), fc.constantFrom(true, false, null, 0, -1.5e-7, "\u0001")),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS, "b"), tie("json")),
  ),
}))
const chunkLength = fc.integer({ min: 1, max: 20 })

it("builds the wanted members of each value, wherever the chunks end", () => {
  forAll(fc.tuple(fc.array(json, { maxLength: 3 }), chunkLength), ([values, length]) => {
    const text = values.map((value) => JSON.stringify(value, null, length % 2)).join("\n")
    expect(parse(text, length)).toEqual(values.map(pruned))
  })
})

it("accepts a damaged value exactly when JSON.parse does", () => {
  const succeeds = (run) => {
    try {
      return run()
    } catch {
      return false
    }
  }
  const damage = fc.tuple(fc.nat(), fc.constantFrom("", ...'{}[],:"\\\n0x'))
  forAll(fc.tuple(json, damage, chunkLength), ([value, [place, character], length]) => {
    const whole = JSON.stringify([value])
    const index = place % whole.length
    const text = whole.slice(0, index) + character + whole.slice(index + 1)
    expect(succeeds(() => parse(text, length).length === 1)).toBe(
      succeeds(() => JSON.parse(text) !== undefined),
    )
  })
})

it("keeps a number as it was written", () => {
  expect(parse('{"a":1.10}', 7)).toEqual([{ a: "1.10" }])
})

it("shortens each note to what its reader makes of it", () => {
  const notes = new Map([
    ["a", ({ id, name, comment }) => comment?.trim() ?? (id && `${id} of ${name}`)],
  ])
  const parser = new JsonParser({ keys: KEYS, details: new Set(), notes }, new MemoryBudget())
  const items = [{ b: [{ id: "x" }], inner: { id: "1" }, name: "saw" }, { name: "axe" }]
  parser.write(JSON.stringify({ a: items, "é\n": [{ a: " b " }] }))
  expect(parser.end()).toEqual([{ a: ["1 of saw"], "é\n": [{ a: "b" }] }])
})
