import { expect, it } from "@effect/vitest"
import { Result } from "effect"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { parseCount, parseId } from "./numbers.ts"

it("accepts exactly the ids from 1 to 2^63 - 1", () =>
  forAll(
    fc.oneof(
      fc.bigInt(-3n, 3n),
      fc.bigInt(2n ** 63n - 3n, 2n ** 63n + 3n),
      fc.bigInt(-(2n ** 64n), 2n ** 64n),
    ),
    (raw) =>
      expect(Result.getOrNull(parseId("thing", raw))).toBe(
        raw > 0n && raw < 2n ** 63n ? raw : null,
      ),
  ))

it("accepts exactly the counts that a PostgreSQL integer holds, from 0", () =>
  forAll(fc.oneof(fc.integer({ min: -(2 ** 32), max: 2 ** 32 }), fc.double()), (raw) =>
    expect(Result.isSuccess(parseCount("stars", raw))).toBe(
      raw >= 0 && raw < 2 ** 31 && raw % 1 === 0,
    ),
  ))
