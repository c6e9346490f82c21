import { Result, Schema, SchemaIssue } from "effect"

export interface ShapeFault {
  /** The dotted path of the value at fault; empty for the whole input. */
  readonly field: string
  readonly message: string
}

/** A key that may be absent or null. */
export const optional = <S extends Schema.Top>(schema: S): Schema.optional<Schema.NullOr<S>> =>
  Schema.optional(Schema.NullOr(schema))

/** Checks the shape of parsed JSON, and reports the first fault with its path. */
export const decodeShape = <A>(
  schema: Schema.Decoder<A>,
  json: unknown,
): Result.Result<A, ShapeFault> =>
  Result.mapError(Schema.decodeUnknownResult(schema)(json), ({ issue }) => {
    const [first] = formatIssue(issue).issues
    const field = (first?.path ?? [])
      .map((key) => String(typeof key === "object" ? key.key : key))
      .join(".")
    return { field, message: [field, first?.message].filter(Boolean).join(": ") }
  })

const formatIssue = SchemaIssue.makeFormatterStandardSchemaV1()
