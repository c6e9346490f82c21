import { Result } from "effect"
import { GraphQLScalarType, Kind } from "graphql"
import { formatInstant, type Instant, parseInstant } from "../../../domain/shared/instant.ts"
import { longFromJson, longToJson } from "../../shared/long.ts"
import { toGraphQLError } from "../execution/errors.ts"
import type { Resolvers } from "../generated/resolver-types.ts"

const refuse = (message: string): never => {
  throw toGraphQLError({ code: "BAD_USER_INPUT", message })
}

const parseLong = (json: unknown): bigint =>
  Result.getOrElse(longFromJson(json), (problem) => refuse(`A Long ${problem}`))

const parseDateTime = (json: unknown): Instant =>
  typeof json === "string"
    ? Result.getOrElse(parseInstant("A DateTime", json), ({ message }) => refuse(message))
    : refuse("A DateTime must be a string like 2024-05-01T12:00:00Z")

export const scalars = {
  Long: new GraphQLScalarType<bigint, number | string>({
    name: "Long",
    serialize: (value) => longToJson(value as bigint),
    parseValue: parseLong,
    // An integer in the document is still text, so it is exact at any size.
    parseLiteral: (node) =>
      parseLong(node.kind === Kind.INT || node.kind === Kind.STRING ? node.value : undefined),
  }),
  DateTime: new GraphQLScalarType<Instant, string>({
    name: "DateTime",
    serialize: (value) => formatInstant(value as Instant),
    parseValue: parseDateTime,
    parseLiteral: (node) => parseDateTime(node.kind === Kind.STRING ? node.value : undefined),
  }),
} satisfies Resolvers
