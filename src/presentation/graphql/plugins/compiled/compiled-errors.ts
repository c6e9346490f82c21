import { Predicate } from "effect"
import { type ExecutionResult, GraphQLError, type Source, type SourceLocation } from "graphql"
import type { ErrorCode } from "../../../shared/errors.ts"

export const isOutage = ({ originalError }: GraphQLError): boolean =>
  originalError instanceof GraphQLError &&
  originalError.extensions.code === ("UNAVAILABLE" satisfies ErrorCode)

/** Gives a result of graphql-jit the form of graphql-js, which has one error for each null. */
export const withStandardErrors = (
  { data = null, errors = [] }: ExecutionResult,
  source: Source | undefined,
): ExecutionResult => {
  const byNull = new Map<string, GraphQLError>()
  for (const error of errors) {
    const place = pathToNull(data, error.path ?? []).join(".")
    if (!byNull.has(place)) byNull.set(place, toStandardError(error, source))
  }
  return { errors: [...byNull.values()], data }
}

type Path = readonly (string | number)[]

/** The start of an error's path, up to the value that the error has turned to null. */
const pathToNull = (value: unknown, [key, ...rest]: Path): Path =>
  key !== undefined && Predicate.hasProperty(value, key)
    ? [key, ...pathToNull(value[key], rest)]
    : []

/** graphql-jit has an error class of its own, whose locations Yoga would lose. */
const toStandardError = (
  { message, path, locations, originalError }: GraphQLError,
  source: Source | undefined,
): GraphQLError =>
  new GraphQLError(message, {
    path,
    source,
    positions: source && locations?.map((location) => offsetOf(location, source)),
    // Without an origin it would pass for a message to the client, and not be masked.
    originalError: originalError ?? new Error(message),
  })

const offsetOf = ({ line, column }: SourceLocation, { body }: Source): number =>
  body.split(/(?<=\n|\r(?!\n))/, line - 1).join("").length + column - 1
