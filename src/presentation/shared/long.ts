import { Result } from "effect"
import { MAX_INT64 } from "../../domain/shared/numbers.ts"

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)

/** A 64-bit integer in JSON: a number where that is exact, else a decimal string. */
export const longToJson = (value: bigint): number | string =>
  value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value.toString()

/** Reads either form. Fails with the end of a sentence that starts with the value's name. */
export const longFromJson = (json: unknown): Result.Result<bigint, string> => {
  if (typeof json === "number" && Number.isInteger(json)) {
    return Number.isSafeInteger(json)
      ? Result.succeed(BigInt(json))
      : Result.fail("above 2^53 - 1 must be sent as a string, since a JSON number may be rounded")
  }
  if (typeof json !== "string" || !/^-?\d+$/.test(json)) {
    return Result.fail("must be a whole number or a string of digits")
  }
  // The length is checked first because BigInt takes quadratic time on long text.
  const value = json.length <= 40 ? BigInt(json) : undefined
  return value !== undefined && value <= MAX_INT64 && value >= -MAX_INT64 - 1n
    ? Result.succeed(value)
    : Result.fail("must fit in 64 bits")
}
