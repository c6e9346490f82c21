import { Result } from "effect"
import { ValidationFailed } from "./errors.ts"

/** A checked value, or what was wrong with the input. */
export type Parsed<A> = Result.Result<A, ValidationFailed>

/** An input that may be left out or given as null. */
export type Optional<A> = A | null | undefined

/** One `A` for each input, so that a list of one input is known to give one result. */
export type OnePer<Inputs extends readonly unknown[], A> = { readonly [Index in keyof Inputs]: A }

/** The most inputs that one bulk mutation takes. */
export const MAX_BULK_INPUTS = 1000

/** Fails with a message that starts with the field's name: `invalid("owner", "must not be blank")`. */
export const invalid = (field: string, problem: string): Parsed<never> =>
  Result.fail(new ValidationFailed({ field, message: `${field} ${problem}` }))

/** Reports a narrower error, such as `InvalidId`, as a fault of one field of a larger input. */
export const asField = <A>(
  field: string,
  result: Result.Result<A, { readonly message: string }>,
): Parsed<A> => Result.mapError(result, ({ message }) => new ValidationFailed({ field, message }))

/** Puts `parent` in front of a fault's path. */
export const within = <A>(parent: string, parsed: Parsed<A>): Parsed<A> =>
  Result.mapError(parsed, (error) => error.within(parent))

/** Parses an input for which null and absence mean the same. */
export const parseOptional = <Raw, A>(
  raw: Optional<Raw>,
  parse: (raw: Raw) => Parsed<A>,
): Parsed<A | undefined> =>
  raw === undefined || raw === null ? Result.succeed(undefined) : parse(raw)

/** Parses a list of up to `maxItems` inputs. A fault's path starts with `field` and the index. */
export const parseList = <Raw, A>(
  field: string,
  raws: readonly Raw[],
  maxItems: number,
  parse: (raw: Raw) => Parsed<A>,
): Parsed<readonly A[]> => {
  if (raws.length > maxItems) {
    return invalid(field, `must have at most ${maxItems} items, but had ${raws.length}`)
  }
  const items: A[] = []
  for (const raw of raws) {
    const item = parse(raw)
    if (Result.isFailure(item)) {
      // A list of plain values reports them under the list's own name, which is not repeated.
      const { field: inner, message } = item.failure
      const path = inner === field ? [field, items.length] : [field, items.length, inner]
      return Result.fail(new ValidationFailed({ field: path.join("."), message }))
    }
    items.push(item.success)
  }
  return Result.succeed(items)
}

/** Rejects the first item of the list `field` whose `property` has the same key as an earlier one's. */
export const rejectDuplicates = <A>(
  field: string,
  items: readonly A[],
  property: keyof A & string,
  keyOf: (item: A) => string,
): Parsed<readonly A[]> => {
  const seen = new Set<string>()
  for (const [index, item] of items.entries()) {
    if (seen.has(keyOf(item))) {
      return within(
        `${field}.${index}`,
        invalid(property, `must not be repeated, but ${String(item[property])} was`),
      )
    }
    seen.add(keyOf(item))
  }
  return Result.succeed(items)
}
