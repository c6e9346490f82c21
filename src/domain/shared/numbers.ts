import { Result } from "effect"
import { InvalidId } from "./errors.ts"
import { invalid, type Parsed } from "./parsed.ts"

export const MAX_INT32 = 2 ** 31 - 1
export const MAX_INT64 = 2n ** 63n - 1n

export const parseCount = (field: string, raw: number): Parsed<number> =>
  Number.isInteger(raw) && raw >= 0 && raw <= MAX_INT32
    ? Result.succeed(Math.abs(raw)) // turns -0 into 0
    : invalid(field, `must be a whole number from 0 to ${MAX_INT32}, but was ${raw}`)

/** Accepts an id from 1 to 2^63 - 1. `entity` names its owner in the message; `Id` is its brand. */
export const parseId = <Id extends bigint>(
  entity: string,
  raw: bigint,
): Result.Result<Id, InvalidId> => {
  if (raw >= 1n && raw <= MAX_INT64) return Result.succeed(raw as Id)
  const rule = raw < 1n ? "must be positive" : `must be at most ${MAX_INT64}`
  return Result.fail(
    new InvalidId({ field: "id", message: `Invalid ${entity} ID: ${raw} (${rule})` }),
  )
}
