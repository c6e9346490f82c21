import {
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionNode,
  type ValueNode,
  visit,
} from "graphql"
import { compileQuery as compile, isCompiledQuery } from "graphql-jit"
import type { VariableValues } from "../../execution/variables.ts"
import { makeVariablesCheck } from "./compile-rules.ts"
import { isOutage, withStandardErrors } from "./compiled-errors.ts"

/** The Boolean variables of a request, which decide its `@skip` and `@include`. */
export type Flags = Readonly<Record<string, boolean>>

export interface CompiledQuery {
  readonly document: DocumentNode
  readonly isMutation: boolean
  /** False for variables with which `execute` would differ from the standard executor. */
  readonly accepts: (variables: VariableValues) => boolean
  /** Resolves to undefined if the standard executor has to answer after all. */
  readonly execute: (
    context: object,
    variables: VariableValues,
  ) => Promise<ExecutionResult | undefined>
}

/**
 * graphql-jit, held to the standard executor's results, for requests with exactly these flags.
 * Undefined if it cannot compile the query.
 */
export const compileQuery = (
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  flags: Flags,
): CompiledQuery | undefined => {
  const accepts = makeVariablesCheck(schema, document, operation)
  if (!accepts) return undefined
  const unconditional = applyConditions(document, operation, flags)
  const compiled = compile(schema, unconditional, operation.name?.value, {
    disablingCapturingStackErrors: true,
  })
  if (!isCompiledQuery(compiled)) return undefined

  const isMutation = operation.operation === OperationTypeNode.MUTATION

  return {
    document,
    isMutation,
    accepts,
    execute: async (context, variables) => {
      const result = await compiled.query(undefined, context, variables ?? {})
      if (result.errors === undefined) return result
      // graphql-jit goes on where graphql-js gives up, and so reports other errors in another order.
      // A query can safely run again, but should not wait for the database a second time.
      // A mutation must not, once its resolver has run.
      const isFinal = isMutation
        ? result.errors.some(({ path }) => path)
        : result.errors.some(isOutage)
      return isFinal ? withStandardErrors(result, document.loc?.source) : undefined
    },
  }
}

/**
 * Removes the selections that the flags exclude, and the conditions of the rest. graphql-jit gets
 * conditions wrong wherever a field or a fragment is selected twice, so it never sees one.
 */
const applyConditions = (
  document: DocumentNode,
  { variableDefinitions = [] }: OperationDefinitionNode,
  flags: Flags,
): DocumentNode => {
  const isTrue = (name: string): boolean => {
    const definition = variableDefinitions.find(({ variable }) => variable.name.value === name)
    return flags[name] ?? valueOf(definition?.defaultValue)
  }
  const valueOf = (node: ValueNode | undefined): boolean =>
    node?.kind === Kind.VARIABLE
      ? isTrue(node.name.value)
      : node?.kind === Kind.BOOLEAN && node.value
  const conditionOf = ({ directives }: SelectionNode, name: string): boolean | undefined => {
    const directive = directives?.find((each) => each.name.value === name)
    return directive && valueOf(directive.arguments?.[0]?.value)
  }
  const apply = (node: SelectionNode): SelectionNode | null =>
    conditionOf(node, "skip") === true || conditionOf(node, "include") === false
      ? null
      : { ...node, directives: [] }

  return visit(document, { Field: apply, FragmentSpread: apply, InlineFragment: apply })
}
