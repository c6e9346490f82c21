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

export const isCompilable = (document: DocumentNode, operation: OperationDefinitionNode): boolean =>
  isSmall(document, operation) && !hasInheritedName(document)

/**
 * Makes the test of a request's variables. graphql-jit words invalid ones its own way, lets null
 * through where a default stood in for a required value, and reads a variable that is missing from
 * an input object as null.
 */
export const makeVariablesCheck = (
  schema: GraphQLSchema,
  document: DocumentNode,
  { variableDefinitions = [] }: OperationDefinitionNode,
): ((variables: VariableValues) => boolean) => {
  const { required, inObjects } = usesOfVariables(schema, document)
  const names = variableDefinitions.map(({ variable }) => variable.name.value)
  return (given) => {
    const { variables } = abridgeVariables(schema, variableDefinitions, given)
    const { coerced } = getVariableValues(schema, variableDefinitions, variables, { maxErrors: 1 })
    return (
      coerced !== undefined &&
      !names.some((name) =>
        coerced[name] === null
          ? required.has(name)
          : coerced[name] === undefined && inObjects.has(name),
      )
    )
  }
}

const usesOfVariables = (
  schema: GraphQLSchema,
  document: DocumentNode,
): Record<"required" | "inObjects", ReadonlySet<string>> => {
  const uses = { required: new Set<string>(), inObjects: new Set<string>() }
  const typeInfo = new TypeInfo(schema)
  visit(
    document,
    visitWithTypeInfo(typeInfo, {
      VariableDefinition: () => false,
      Variable: ({ name }) => {
        if (isNonNullType(typeInfo.getInputType())) uses.required.add(name.value)
      },
      ObjectField: ({ value }) => {
        if (value.kind === Kind.VARIABLE) uses.inObjects.add(value.name.value)
      },
    }),
  )
  return uses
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

/** graphql-jit keeps aliases and variables in plain objects, which already have `__proto__` and the like. */
const hasInheritedName = (document: DocumentNode): boolean => {
  let found = false
  visit(document, {
    Name: ({ value }) => {
      found ||= value in Object.prototype
    },
  })
  return found
}
