import {
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isCompositeType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from "graphql"
import { costOf, type Parent, weightOf, WEIGHTS } from "./field-weights.ts"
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

/** In a cycle the largest lists outweigh the rest, so the usual size is too low a guess. */
const CYCLE_FACTOR = 10

/** Where a selection lies in its operation. */
interface Position extends Parent {
  /** How many objects the selection is resolved for. */
  readonly count: number
  /** Set within a page, whose lists all have this size. */
  readonly pageSize: number | undefined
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
    if (!field) return costOf(WEIGHTS.value, position.count)
    const weight = weightOf(field, node, position, variables)
    const own = costOf(weight, position.count)
    if (!node.selectionSet) return own

    const asked = isPaged(field) ? pageSize(field, node, variables) : undefined
    const entities = entityCount(field, node, variables)
    const given = entities ?? bulkSize(field, node, variables)
    const { size, lists } = itemsOf(field, given ?? asked, position)
    // Zero times an overflow would be NaN, which exceeds no limit.
    if (size === 0) return own

    const count = position.count * (size ?? 1)
    const isPage = asked !== undefined && size === undefined
    const inner = ofSelections(node.selectionSet, {
      type: getNamedType(field.type),
      isRoot: false,
      count,
      lists,
      pageSize: isPage ? asked : undefined,
      pageWeight: isPage ? weight : field.name === "facets" ? position.pageWeight : undefined,
    })
    if (size === undefined) return own + inner
    return own + costOf(entities === undefined ? WEIGHTS.value : WEIGHTS.lookUp, count) + inner
  }

  return ofSelections(selectionSet, {
    type: schema.getRootType(operation),
    isRoot: true,
    count: 1,
    lists: [],
    pageSize: undefined,
    pageWeight: undefined,
  })
}

const findField = (type: Position["type"], name: string): Field | undefined =>
  [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name) ??
  (type && isCompositeType(type) && "getFields" in type ? type.getFields()[name] : undefined)

/** The result has a size only if the field is a list. */
const itemsOf = (
  field: Field,
  asked: number | undefined,
  { type, pageSize, lists }: Position,
): { readonly size?: number; readonly lists: Position["lists"] } => {
  const list = getNullableType(field.type)
  if (!isListType(list)) return { lists }
  const coordinate = `${type?.name ?? ""}.${field.name}`
  const size = asked ?? pageSize
  if (size !== undefined) {
    // In a list of lists, the argument gives only the outer size.
    const innerSize = isListType(getNullableType(list.ofType)) ? assumedSize(coordinate) : 1
    return { size: size * innerSize, lists }
  }
  return lists.includes(coordinate)
    ? { size: assumedSize(coordinate) * CYCLE_FACTOR, lists }
    : { size: assumedSize(coordinate), lists: [...lists, coordinate] }
}
