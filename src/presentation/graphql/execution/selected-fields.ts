import { Predicate } from "effect"
import {
  assertObjectType,
  type ASTNode,
  type FieldNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isAbstractType,
  type OperationDefinitionNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql"

/** For each type's name, the nodes that select one of its fields. */
export type Selections = ReadonlyMap<string, readonly FieldNode[]>

/**
 * Makes a function that tells a resolver what its operation selects, as `summarize` puts it. That
 * runs once for each parsed operation. It covers the whole operation, and not only the resolver's
 * field, so that all look-ups of one type can share a statement.
 */
export const lookAhead = <Summary>(
  summarize: (selections: Selections, schema: GraphQLSchema) => Summary,
): ((info: GraphQLResolveInfo) => Summary) => {
  const summaries = new WeakMap<OperationDefinitionNode, Summary>()
  return (info) => {
    const summary =
      summaries.get(info.operation) ?? summarize(selectionsIn([info.operation], info), info.schema)
    summaries.set(info.operation, summary)
    return summary
  }
}

/**
 * The fields that are selected on a type and that its entity holds under the same name, which are
 * those without a resolver. They come in the schema's order, so that equal selections look alike.
 */
export const plainFields = (
  selections: Selections,
  schema: GraphQLSchema,
  typeName: string,
): string[] => {
  const names = new Set(selections.get(typeName)?.map(({ name }) => name.value))
  return Object.values(assertObjectType(schema.getType(typeName)).getFields())
    .filter(({ name, resolve }) => names.has(name) && resolve === undefined)
    .map(({ name }) => name)
}

/** What is selected in a resolver's own field, at any depth. */
export const selectionsBelow = (info: GraphQLResolveInfo): Selections =>
  selectionsIn(info.fieldNodes, info)

const selectionsIn = (
  roots: readonly ASTNode[],
  { schema, parentType, fragments }: GraphQLResolveInfo,
): Selections => {
  const selections = new Map<string, FieldNode[]>()
  const typeInfo = new TypeInfo(schema, parentType)
  // A set visits what is added to it meanwhile, and each fragment once.
  const definitions = new Set<ASTNode | undefined>(roots)
  const visitor = visitWithTypeInfo(typeInfo, {
    FragmentSpread: ({ name }) => void definitions.add(fragments[name.value]),
    Field: (node) => {
      const parent = typeInfo.getParentType()
      const types = isAbstractType(parent) ? schema.getPossibleTypes(parent) : [parent]
      for (const { name } of types.filter(Predicate.isNotNullish)) {
        const nodes = selections.get(name) ?? []
        selections.set(name, nodes)
        nodes.push(node)
      }
    },
  })
  for (const definition of definitions) if (definition) visit(definition, visitor)
  return selections
}
