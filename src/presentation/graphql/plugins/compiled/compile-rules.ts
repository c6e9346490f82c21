// What graphql-jit would answer differently from graphql-js, and so is left to the standard executor.
import {
  type DocumentNode,
  getVariableValues,
  type GraphQLSchema,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql"
import { abridgeVariables, type VariableValues } from "../../execution/variables.ts"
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
  const typeInfo = new TypeInfo(schema)
  const visitor = visitWithTypeInfo(typeInfo, {
    Name: ({ value }) => void names.add(value),
    VariableDefinition: () => false,
    Variable: ({ name }) => {
      if (isNonNullType(typeInfo.getInputType())) required.add(name.value)
    },
    ObjectField: ({ value }) => {
      if (value.kind === Kind.VARIABLE) inObjects.add(value.name.value)
    },
  })
  visit(document, visitor)
  // graphql-jit keeps aliases and variables in plain objects, which already have `__proto__` and the like.
  if ([...names].some((name) => name in Object.prototype)) return undefined

  const { variableDefinitions = [] } = operation
  const own = variableDefinitions.map(({ variable }) => variable.name.value)
  return (given) => {
    const { variables } = abridgeVariables(schema, variableDefinitions, given)
    const { coerced } = getVariableValues(schema, variableDefinitions, variables, { maxErrors: 1 })
    const differs = (name: string): boolean =>
      coerced?.[name] === null
        ? required.has(name)
        : coerced?.[name] === undefined && inObjects.has(name)
    return coerced !== undefined && !own.some(differs)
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
