import { Predicate } from "effect"
import {
  type ExecutionArgs,
  getNullableType,
  type GraphQLSchema,
  type GraphQLType,
  isInputObjectType,
  isListType,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql"

export type VariableValues = ExecutionArgs["variableValues"]

const MAX_TEXT_LENGTH = 256
const MAX_UNKNOWN_KEYS = 3

/** The variables as `abridge` copies them, and whether that left anything out. */
export const abridgeVariables = (
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
  given: VariableValues,
): { readonly variables: Record<string, unknown>; readonly isAbridged: boolean } => {
  let isAbridged = false
  const entries = definitions.flatMap(({ variable: { name }, type }): [string, unknown][] =>
    given && Object.hasOwn(given, name.value)
      ? [
          [
            name.value,
            abridge(given[name.value], typeFromAST(schema, type), () => (isAbridged = true)),
          ],
        ]
      : [],
  )
  return { variables: Object.fromEntries(entries), isAbridged }
}

/**
 * A copy of a value that is valid exactly if it is, but holds no long text and little that its type
 * has no place for. `graphql` prints the whole enclosing value into each of its errors.
 */
export const abridge = (
  value: unknown,
  declared: GraphQLType | undefined,
  onCut?: () => void,
): unknown => {
  if (typeof value === "string" && value.length > MAX_TEXT_LENGTH) {
    onCut?.()
    return value.slice(0, MAX_TEXT_LENGTH)
  }
  if (!Predicate.isObjectOrArray(value)) return value
  const type = getNullableType(declared)
  if (isListType(type)) {
    const abridgeItem = (item: unknown): unknown => abridge(item, type.ofType, onCut)
    return Array.isArray(value) ? value.map(abridgeItem) : abridgeItem(value)
  }
  if (Array.isArray(value) || !isInputObjectType(type)) {
    onCut?.()
    return Array.isArray(value) ? [] : {}
  }

  const fields = type.getFields()
  const copy = Object.create(null) as Record<string, unknown>
  let unknownKeys = 0
  for (const key in value) {
    if (!(key in fields)) onCut?.()
    if (key in fields || unknownKeys++ < MAX_UNKNOWN_KEYS) {
      copy[key.slice(0, MAX_TEXT_LENGTH)] = abridge(value[key], fields[key]?.type, onCut)
    }
  }
  return copy
}
