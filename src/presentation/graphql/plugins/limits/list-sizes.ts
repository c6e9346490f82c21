import { type FieldNode, type GraphQLField, Kind, valueFromASTUntyped } from "graphql"
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../../../../domain/shared/paging.ts"
import { MAX_BULK_INPUTS } from "../../../../domain/shared/parsed.ts"
import type { Amount, Variables } from "./amount.ts"

export type Field = GraphQLField<unknown, unknown>

const PAGE_SIZE_ARGUMENTS = new Set(["pageSize", "first", "last", "limit"])

const ASSUMED_SIZES = new Map([
  ["Team.members", 20],
  ["DependencySnapshot.manifests", 5],
  ["__Schema.types", 80],
  ["__Type.fields", 5],
])
const OTHER_ASSUMED_SIZE = 2

/** For a list whose size no argument tells. */
export const assumedSize = (coordinate: string): number =>
  ASSUMED_SIZES.get(coordinate) ?? OTHER_ASSUMED_SIZE

export const isPaged = (field: Field): boolean =>
  field.args.some(({ name }) => PAGE_SIZE_ARGUMENTS.has(name))

/** A size that will be refused yields no items, and is left to the use case's own message. */
export const pageSize = (node: FieldNode): Amount =>
  fromArguments(node, PAGE_SIZE_ARGUMENTS, (values) => {
    const size = values.find((value) => value != null) ?? DEFAULT_PAGE_SIZE
    return typeof size === "number" && size >= 1 && size <= MAX_PAGE_SIZE ? size : 0
  })

const BULK_ARGUMENTS = new Set(["inputs"])

export const isBulk = (field: Field): boolean =>
  field.args.some(({ name }) => BULK_ARGUMENTS.has(name))

/** A bulk mutation returns one item for each input, or none if it is given too many. */
export const bulkSize = (node: FieldNode): Amount =>
  fromArguments(node, BULK_ARGUMENTS, ([inputs]) => {
    const size = Array.isArray(inputs) ? inputs.length : 1
    return size <= MAX_BULK_INPUTS ? size : 0
  })

const fromArguments = (
  node: FieldNode,
  names: ReadonlySet<string>,
  toSize: (values: readonly unknown[]) => number,
): Amount => {
  const given = (node.arguments ?? [])
    .filter(({ name }) => names.has(name.value))
    .map(({ value }) => value)
  const size = (variables: Variables): number =>
    toSize(
      given.map((value) =>
        value.kind === Kind.VARIABLE ? variables(value.name.value) : valueFromASTUntyped(value),
      ),
    )
  return given.some(({ kind }) => kind === Kind.VARIABLE) ? size : size(() => undefined)
}
