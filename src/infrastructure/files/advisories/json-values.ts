import { Predicate } from "effect"

export type JsonObject = Readonly<Record<string, unknown>>

/** Any other value counts as an object without keys. */
export const objectOf = (json: unknown): JsonObject => (Predicate.isObject(json) ? json : {})

/** A lone value counts as a list of one, so that it is not overlooked. */
export const listOf = (json: unknown): readonly unknown[] => {
  if (Array.isArray(json)) return json
  return Predicate.isNullish(json) ? [] : [json]
}

/** Trimmed. Undefined unless the value is text that is not blank and can be stored. */
export const textOf = (json: unknown, maxLength: number): string | undefined => {
  const text = typeof json === "string" ? json.trim() : ""
  const isStorable = text.length <= maxLength && !text.includes("\0") && text.isWellFormed()
  return text !== "" && isStorable ? text : undefined
}

/** The start of a value, for a message. */
export const quote = (json: unknown): string =>
  JSON.stringify(json ?? null, (key, value: unknown) =>
    key !== "" && Predicate.isObjectOrArray(value) ? "…" : value,
  ).slice(0, 120)
