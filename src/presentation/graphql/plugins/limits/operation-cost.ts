import {
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isCompositeType,
  isIntrospectionType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from "graphql"
import type { Fragments } from "./fragments.ts"
import {
  assumedSize,
  bulkSize,
  entityCount,
  type Field,
  isPaged,
  pageSize,
  type Variables,
} from "./list-sizes.ts"

const WEIGHTS = {
  /** A field that is read from a loaded object, and each item of a list. */
  value: 1,
  /** A field that is loaded in one batch with its like. */
  batched: 10,
  /** A root field that finds or writes by key. */
  root: 100,
  /** A root page, count or facet, which may read a whole table. */
  scan: 2000,
}

/** These have a resolver, but one that loads nothing. */
const COMPUTED_FIELDS = new Set(["nodeId", "url", "state"])

/** In a cycle the largest lists outweigh the rest, so the usual size is too low a guess. */
const CYCLE_FACTOR = 10

/** Where a selection lies in its operation. */
interface Position {
  readonly type: GraphQLNamedType | null | undefined
  /** Set within a page, whose lists all have this size. */
  readonly pageSize?: number
  /** 0 for the root fields. */
  readonly level: number
  /** The lists of assumed size that lead here. */
  readonly lists: readonly string[]
}

/**
 * Estimates the work and memory that an operation takes. It follows every fragment spread, so the
 * document must have passed `checkShape`. It need not be valid: an unknown field counts as a value.
 */
export const operationCost = (
  schema: GraphQLSchema,
  fragments: Fragments,
  { operation, selectionSet }: OperationDefinitionNode,
  variables: Variables,
): number => {
  const ofSelections = ({ selections }: SelectionSetNode, position: Position): number =>
    selections.reduce((sum, node) => sum + ofSelection(node, position), 0)

  const ofSelection = (node: SelectionNode, position: Position): number => {
    if (node.kind === Kind.FIELD) return ofField(node, position)
    const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value)
    if (!fragment) return 0
    const { typeCondition, selectionSet } = fragment
    const type = typeCondition ? schema.getType(typeCondition.name.value) : position.type
    return ofSelections(selectionSet, { ...position, type })
  }

  const ofField = (node: FieldNode, position: Position): number => {
    const field = findField(position.type, node.name.value)
    if (!field) return WEIGHTS.value
    if (!node.selectionSet) return weightOf(field, position)

    const asked = isPaged(field) ? pageSize(field, node, variables) : undefined
    const entities = entityCount(field, node, variables)
    const given = entities ?? bulkSize(field, node, variables)
    const { size, lists } = itemsOf(field, given ?? asked, position)
    const inner = ofSelections(node.selectionSet, {
      type: getNamedType(field.type),
      level: position.level + 1,
      lists,
      ...(asked !== undefined && size === undefined && { pageSize: asked }),
    })
    if (size === undefined) return weightOf(field, position) + inner
    const itemWeight = entities === undefined ? WEIGHTS.value : WEIGHTS.batched
    // Zero times an overflow would be NaN, which exceeds no limit.
    return weightOf(field, position) + (size === 0 ? 0 : size * (itemWeight + inner))
  }

  return ofSelections(selectionSet, { type: schema.getRootType(operation), level: 0, lists: [] })
}

const findField = (type: Position["type"], name: string): Field | undefined =>
  [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name) ??
  (type && isCompositeType(type) && "getFields" in type ? type.getFields()[name] : undefined)

const weightOf = (field: Field, { type, level, pageSize }: Position): number => {
  if (level === 0) return isPaged(field) ? WEIGHTS.scan : WEIGHTS.root
  const isTally = field.name === "totalCount" || type?.name === "GitHubRepoFacets"
  if (isTally) return level === 1 && pageSize !== undefined ? WEIGHTS.scan : WEIGHTS.batched
  if (COMPUTED_FIELDS.has(field.name)) return WEIGHTS.value
  return field.resolve && type && !isIntrospectionType(type) ? WEIGHTS.batched : WEIGHTS.value
}

/** The result has a size only if the field is a list. */
const itemsOf = (
  field: Field,
  asked: number | undefined,
  { type, pageSize, lists }: Position,
): { readonly size?: number; readonly lists: Position["lists"] } => {
  if (!isListType(getNullableType(field.type))) return { lists }
  const size = asked ?? pageSize
  if (size !== undefined) return { size, lists }
  const coordinate = `${type?.name ?? ""}.${field.name}`
  return lists.includes(coordinate)
    ? { size: assumedSize(coordinate) * CYCLE_FACTOR, lists }
    : { size: assumedSize(coordinate), lists: [...lists, coordinate] }
}
