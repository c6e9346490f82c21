import { Predicate } from "effect"
import {
  type FieldNode,
  getNullableType,
  type GraphQLField,
  isInputObjectType,
  Kind,
  type ValueNode,
} from "graphql"
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../../../../domain/shared/paging.ts"
import { MAX_BULK_INPUTS } from "../../../../domain/shared/parsed.ts"

export type Field = GraphQLField<unknown, unknown>

/** The values of a request's variables. "worst" stands for those that make every list longest. */
export type Variables = ReadonlyMap<string, unknown> | "worst"

const PAGE_SIZE_ARGUMENTS = new Set(["pageSize", "first", "last", "limit"])
const BULK_ARGUMENTS = new Set(["inputs"])
const ENTITY_ARGUMENTS = new Set(["representations"])
const FILTER_ARGUMENTS = new Set(["filter"])

const ASSUMED_SIZES = new Map([
  ["Team.members", 20],
  ["DependencySnapshot.manifests", 5],
  ["Viewer.teams", 5],
  ["Dependency.paths", 4],
  ["AlertFacets.states", 3],
  ["AlertFacets.severities", 5],
  ["AlertFacets.ecosystems", 5],
  ["AlertFacets.teams", 20],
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
export const pageSize = (field: Field, node: FieldNode, variables: Variables): number => {
  const values = argumentsOf(field, node, PAGE_SIZE_ARGUMENTS).map((value) => {
    if (value.kind !== Kind.VARIABLE) return value.kind === Kind.INT ? Number(value.value) : null
    return variables === "worst" ? MAX_PAGE_SIZE : variables.get(value.name.value)
  })
  const size = values.find((value) => value != null) ?? DEFAULT_PAGE_SIZE
  return typeof size === "number" && size >= 1 && size <= MAX_PAGE_SIZE ? size : 0
}

/** A bulk mutation returns one item for each input, or none if it is given too many. */
export const bulkSize = (
  field: Field,
  node: FieldNode,
  variables: Variables,
): number | undefined => {
  const [value] = argumentsOf(field, node, BULK_ARGUMENTS)
  if (value === undefined) return undefined
  if (value.kind !== Kind.VARIABLE) return countInputs(value.kind === Kind.LIST && value.values)
  return variables === "worst" ? MAX_BULK_INPUTS : countInputs(variables.get(value.name.value))
}

/** `_entities` returns one item for each representation. Only the cost limit bounds their number. */
export const entityCount = (
  field: Field,
  node: FieldNode,
  variables: Variables,
): number | undefined => {
  const [value] = argumentsOf(field, node, ENTITY_ARGUMENTS)
  if (value === undefined) return undefined
  if (value.kind !== Kind.VARIABLE) return lengthOf(value.kind === Kind.LIST && value.values)
  return variables === "worst" ? Infinity : lengthOf(variables.get(value.name.value))
}

/** Whether the field's filter sets any of `conditions`. */
export const setsFilter = (
  field: Field,
  node: FieldNode,
  conditions: ReadonlySet<string>,
  variables: Variables,
): boolean => {
  const [value] = argumentsOf(field, node, FILTER_ARGUMENTS)
  const type = getNullableType(field.args.find(({ name }) => FILTER_ARGUMENTS.has(name))?.type)
  if (value === undefined || !isInputObjectType(type)) return false
  const known = Object.keys(type.getFields())

  if (value.kind === Kind.VARIABLE) {
    const wanted = known.filter((name) => conditions.has(name))
    if (variables === "worst") return wanted.length > 0
    const filter = variables.get(value.name.value)
    return Predicate.isObject(filter) && wanted.some((name) => filter[name] != null)
  }
  const given = value.kind === Kind.OBJECT ? value.fields.slice(0, known.length) : []
  return given.some((each) => conditions.has(each.name.value) && isSet(each.value, variables))
}

const isSet = (value: ValueNode, variables: Variables): boolean =>
  value.kind === Kind.VARIABLE
    ? variables === "worst" || variables.get(value.name.value) != null
    : value.kind !== Kind.NULL

/** A single value stands for a list of one. */
const lengthOf = (list: unknown): number => (Array.isArray(list) ? list.length : 1)

const countInputs = (inputs: unknown): number => {
  const size = lengthOf(inputs)
  return size <= MAX_BULK_INPUTS ? size : 0
}

/** Fragments can repeat a node many times, so this reads no more arguments than a valid one has. */
const argumentsOf = (field: Field, node: FieldNode, names: ReadonlySet<string>): ValueNode[] =>
  (node.arguments ?? [])
    .slice(0, field.args.length)
    .flatMap(({ name, value }) => (names.has(name.value) ? value : []))
