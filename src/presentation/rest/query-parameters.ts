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

export const booleanParameter = (
  query: URLSearchParams,
  name: string,
): Parsed<boolean | undefined> =>
  parseOptional(textParameter(query, name), (text) =>
    text === "true" || text === "false"
      ? Result.succeed(text === "true")
      : invalid(name, `must be true or false, but was ${JSON.stringify(text)}`),
  )

/** Takes `name=a&name=b` and `name=a,b` alike. */
export const listParameter = (query: URLSearchParams, name: string): string[] =>
  query
    .getAll(name)
    .flatMap((text) => text.split(","))
    .filter((item) => item !== "")
