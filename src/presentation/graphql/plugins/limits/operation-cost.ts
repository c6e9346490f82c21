import {
  type DocumentNode,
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
import { type Amount, product, sum } from "./amount.ts"
import { fragmentsByName } from "./fragments.ts"
import { assumedSize, bulkSize, type Field, isBulk, isPaged, pageSize } from "./list-sizes.ts"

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

/** In a cycle the largest lists outweigh the rest, so the usual size is too low a guess. */
const CYCLE_FACTOR = 10

/** Where a selection stands. */
interface Place {
  readonly type: GraphQLNamedType | null | undefined
  /** Set within a page, whose lists all have this size. */
  readonly pageSize?: Amount
  /** 0 for the root fields. */
  readonly level: number
  /** The lists of assumed size that lead here. */
  readonly lists: readonly string[]
}

/**
 * Estimates the work and memory that an operation takes. It follows every fragment spread, so the
 * document must have passed `checkShape`. It need not be valid: an unknown field counts as a value.
 */
export const makeOperationCost = (
  schema: GraphQLSchema,
  document: DocumentNode,
): ((operation: OperationDefinitionNode) => Amount) => {
  const fragments = fragmentsByName(document)

  const ofSelections = ({ selections }: SelectionSetNode, place: Place): Amount =>
    sum(selections.map((node) => ofSelection(node, place)))

  const ofSelection = (node: SelectionNode, place: Place): Amount => {
    if (node.kind === Kind.FIELD) return ofField(node, place)
    const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value)
    if (!fragment) return 0
    const { typeCondition, selectionSet } = fragment
    const type = typeCondition ? schema.getType(typeCondition.name.value) : place.type
    return ofSelections(selectionSet, { ...place, type })
  }

  const ofField = (node: FieldNode, place: Place): Amount => {
    const field = findField(place.type, node.name.value)
    if (!field) return WEIGHTS.value
    if (!node.selectionSet) return weightOf(field, place)

    const { size, lists } = itemsOf(field, node, place)
    const inner = ofSelections(node.selectionSet, {
      type: getNamedType(field.type),
      level: place.level + 1,
      lists,
      ...(isPaged(field) && { pageSize: pageSize(node) }),
    })
    const content = size === undefined ? inner : product(size, sum([WEIGHTS.value, inner]))
    return sum([weightOf(field, place), content])
  }

  return ({ operation, selectionSet }) =>
    ofSelections(selectionSet, { type: schema.getRootType(operation), level: 0, lists: [] })
}

const findField = (type: Place["type"], name: string): Field | undefined =>
  [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name) ??
  (type && isCompositeType(type) && "getFields" in type ? type.getFields()[name] : undefined)

const weightOf = (field: Field, { type, level, pageSize }: Place): number => {
  if (level === 0) return isPaged(field) ? WEIGHTS.scan : WEIGHTS.root
  const isTally = field.name === "totalCount" || type?.name === "GitHubRepoFacets"
  if (isTally) return level === 1 && pageSize !== undefined ? WEIGHTS.scan : WEIGHTS.batched
  return field.resolve && type && !isIntrospectionType(type) ? WEIGHTS.batched : WEIGHTS.value
}

/** Has no size unless the field is a list. */
const itemsOf = (
  field: Field,
  node: FieldNode,
  { type, pageSize, lists }: Place,
): { readonly size?: Amount; readonly lists: Place["lists"] } => {
  if (!isListType(getNullableType(field.type))) return { lists }
  if (isBulk(field)) return { size: bulkSize(node), lists }
  if (pageSize !== undefined) return { size: pageSize, lists }
  const coordinate = `${type?.name ?? ""}.${field.name}`
  return lists.includes(coordinate)
    ? { size: assumedSize(coordinate) * CYCLE_FACTOR, lists }
    : { size: assumedSize(coordinate), lists: [...lists, coordinate] }
}
