import fc from "fast-check"
import { parseValue } from "graphql"
import { describe, expect, it } from "vitest"
import { forAll, instantText } from "../../../../test/support/properties.ts"
import { scalars } from "./scalars.ts"

const { Long, DateTime } = scalars
const badInput = expect.objectContaining({ extensions: { code: "BAD_USER_INPUT" } })
const overJson = (value) => JSON.parse(JSON.stringify(value))

describe("Long", () => {
  const long = fc.oneof(
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n),
    fc.bigInt(-99n, 99n),
  )

  it("survives JSON, as a number only where that is exact", () =>
    forAll(long, (value) => {
      const json = overJson(Long.serialize(value))
      expect(typeof json).toBe(value < 2n ** 53n && value > -(2n ** 53n) ? "number" : "string")
      expect(Long.parseValue(json)).toBe(value)
    }))

  it("is read from a string and from both kinds of literal", () =>
    forAll(long, (value) => {
      expect(Long.parseValue(`${value}`)).toBe(value)
      expect(Long.parseLiteral(parseValue(`${value}`))).toBe(value)
      expect(Long.parseLiteral(parseValue(`"${value}"`))).toBe(value)
    }))

  it.each([2 ** 53, 1.5, "", " 1", "0x10", "1e3", "9223372036854775808", true, {}])(
    "refuses %j",
    (json) => expect(() => Long.parseValue(json)).toThrow(badInput),
  )
})

describe("DateTime", () => {
  it("survives JSON to the microsecond", () =>
    forAll(instantText, (instant) =>
      expect(DateTime.parseValue(overJson(DateTime.serialize(instant)))).toBe(instant),
    ))

  it.each(["2024-02-30T00:00:00Z", 1_700_000_000])("refuses %j", (json) =>
    expect(() => DateTime.parseValue(json)).toThrow(badInput),
  )
})
