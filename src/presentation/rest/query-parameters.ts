import { Result } from "effect"
import { invalid, type Parsed, parseOptional } from "../../domain/shared/parsed.ts"

/** An empty parameter counts as absent, which is how an HTML form sends an unfilled field. */
export const textParameter = (query: URLSearchParams, name: string): string | undefined =>
  query.get(name) || undefined

export const integerParameter = (
  query: URLSearchParams,
  name: string,
): Parsed<number | undefined> =>
  parseOptional(textParameter(query, name), (text) =>
    /^-?\d+$/.test(text)
      ? Result.succeed(Number(text))
      : invalid(name, `must be a whole number, but was ${JSON.stringify(text)}`),
  )
