// What graphql-jit would answer differently from graphql-js, and so is left to the standard executor.
import {
  coerceInputValue,
  type DocumentNode,
  type GraphQLInputType,
  type GraphQLSchema,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
  typeFromAST,
  TypeInfo,
  valueFromAST,
  visit,
  visitWithTypeInfo,
} from "graphql"
import { abridge, type VariableValues } from "../../execution/variables.ts"
import { fragmentsByName } from "../limits/fragments.ts"

/** The generated code grows with each selection, fragments written out. */
const MAX_SELECTIONS = 300

/**
 * Undefined if the query must not be compiled at all, and else the test of a request's variables.
 * graphql-jit words invalid ones its own way, lets null through where a default stood in for a
 * required value, and reads a variable that is missing from an input object as null.
 */
export const makeVariablesCheck = (
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): ((variables: VariableValues) => boolean) | undefined => {
  if (!isSmall(document, operation)) return undefined

  const names = new Set<string>()
  const required = new Set<string>()
  const inObjects = new Set<string>()
  let resolvers = 0
  const typeInfo = new TypeInfo(schema)
  const visitor = visitWithTypeInfo(typeInfo, {
    Name: ({ value }) => void names.add(value),
    Field: () => {
      const { name = "", resolve } = typeInfo.getFieldDef() ?? {}
      if (resolve && name !== "__typename") resolvers++
    },
    VariableDefinition: () => false,
    Variable: ({ name }) => {
      if (isNonNullType(typeInfo.getInputType())) required.add(name.value)
    },
    ObjectField: ({ value }) => {
      if (value.kind === Kind.VARIABLE) inObjects.add(value.name.value)
    },
  })
  visit(document, visitor)
  // A mutation cannot be run again to get its errors in order, so only one resolver may fail.
  if (operation.operation === OperationTypeNode.MUTATION && resolvers > 1) return undefined
  // graphql-jit keeps aliases and variables in plain objects, which already have `__proto__` and the like.
  if ([...names].some((name) => name in Object.prototype)) return undefined

  const checks = (operation.variableDefinitions ?? []).map((definition) => {
    const name = definition.variable.name.value
    const type = typeFromAST(schema, definition.type) as GraphQLInputType
    const fallback = valueFromAST(definition.defaultValue, type)
    const mayBeNull = !isNonNullType(type) && !required.has(name)
    const mayBeMissing =
      fallback === undefined
        ? !isNonNullType(type) && !inObjects.has(name)
        : fallback !== null || mayBeNull
    return (given: VariableValues): boolean => {
      const value = given?.[name]
      if (value === undefined) return mayBeMissing
      return value === null ? mayBeNull : isValid(value, type)
    }
  })
  return (given) => checks.every((check) => check(given))
}

const isValid = (value: unknown, type: GraphQLInputType): boolean => {
  try {
    coerceInputValue(abridge(value, type), type)
    return true
  } catch {
    return false
  }
}

const isSmall = (document: DocumentNode, operation: OperationDefinitionNode): boolean => {
  const fragments = fragmentsByName(document)
  let left = MAX_SELECTIONS
  const fits = (set: SelectionSetNode | undefined): boolean =>
    (set?.selections ?? []).every(
      (selection) =>
        left-- > 0 &&
        fits(
          selection.kind === Kind.FRAGMENT_SPREAD
            ? fragments.get(selection.name.value)?.selectionSet
            : selection.selectionSet,
        ),
    )
  return fits(operation.selectionSet)
}
