import { Array, identity, Result } from "effect"
import { type InputFault, ValidationFailed } from "./errors.ts"

/** A checked value, or what was wrong with the input. */
export type Parsed<A> = Result.Result<A, ValidationFailed>

/** An input that may be left out or given as null. */
export type Optional<A> = A | null | undefined

/** One `A` for each input, so that a list of one input is known to give one result. */
export type OnePer<Inputs extends readonly unknown[], A> = { readonly [Index in keyof Inputs]: A }

/** The most inputs that one bulk mutation takes. */
export const MAX_BULK_INPUTS = 1000

/** The most bad fields that one error lists. */
export const MAX_FAULTS = 1000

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
  Result.mapError(parsed, (error) => error.moved((field) => `${parent}.${field}`))

/** Parses an input for which null and absence mean the same. */
export const parseOptional = <Raw, A>(
  raw: Optional<Raw>,
  parse: (raw: Raw) => Parsed<A>,
): Parsed<A | undefined> =>
  raw === undefined || raw === null ? Result.succeed(undefined) : parse(raw)

type ValuesOf<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends Parsed<infer A> ? A : never
}

/** Like `Result.all`, but its error lists the faults of every field. */
export const parseAll = <Fields extends Record<string, Parsed<unknown>>>(
  fields: Fields,
): Parsed<ValuesOf<Fields>> => {
  const values: Record<string, unknown> = {}
  const faults: InputFault[] = []
  for (const [name, parsed] of Object.entries(fields)) {
    if (Result.isSuccess(parsed)) values[name] = parsed.success
    else faults.push(...parsed.failure.faults)
  }
  return unlessFaulty(faults, values as ValuesOf<Fields>)
}

/** Fails with the faults, if there are any. */
export const unlessFaulty = <A>(faults: readonly InputFault[], value: A): Parsed<A> => {
  const listed = faults.slice(0, MAX_FAULTS)
  return Array.isArrayNonEmpty(listed)
    ? Result.fail(ValidationFailed.of(listed))
    : Result.succeed(value)
}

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
  const faults: InputFault[] = []
  for (const [index, raw] of raws.entries()) {
    const item = parse(raw)
    if (Result.isSuccess(item)) {
      items.push(item.success)
      continue
    }
    // A list of plain values reports them under the list's own name, which is not repeated.
    const place = `${field}.${index}`
    faults.push(
      ...item.failure.moved((inner) => (inner === field ? place : `${place}.${inner}`)).faults,
    )
    if (faults.length >= MAX_FAULTS) break
  }
  return unlessFaulty(faults, items)
}

/** Like `parseList`, and no input's `property` may have the same key as an earlier one's. */
export const parseDistinctList = <Property extends string, Raw extends Record<Property, string>, A>(
  field: string,
  raws: readonly Raw[],
  maxItems: number,
  parse: (raw: Raw) => Parsed<A>,
  property: Property,
  keyOf: (value: string) => string = identity,
): Parsed<readonly A[]> => {
  const seen = new Set<string>()
  return parseList(field, raws, maxItems, (raw) => {
    const key = keyOf(raw[property])
    const distinct = seen.has(key)
      ? invalid(property, `must not be repeated, but ${raw[property]} was`)
      : Result.void
    seen.add(key)
    return Result.map(parseAll({ item: parse(raw), distinct }), ({ item }) => item)
  })
}
