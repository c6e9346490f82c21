import {
  type DocumentNode,
  getOperationAST,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from "graphql"
import type { GraphQLParams, Plugin } from "graphql-yoga"
import { checkShape } from "./check-shape.ts"
import { type Fragments, fragmentsByName } from "./fragments.ts"
import { type DocumentLimits, tooComplex } from "./limits.ts"
import type { Variables } from "./list-sizes.ts"
import { operationCost } from "./operation-cost.ts"
import { parseWithinLimits } from "./parse-within-limits.ts"

export interface LimitsPlugin extends Plugin {
  /** For a document that the plugin has parsed: whether these variables keep it within the cost. */
  readonly isAffordable: (document: DocumentNode, params: GraphQLParams) => boolean
}

/** Refuses a document that is past a limit, before it is validated. */
export const useLimits = (schema: GraphQLSchema, limits: DocumentLimits): LimitsPlugin => {
  /** Documents that some variables could take past the cost limit. Each request measures them anew. */
  const costly = new WeakMap<DocumentNode, Fragments>()

  // Yoga calls this only for a text that is not in its cache.
  const parseAndMeasure = (text: string): DocumentNode => {
    const document = parseWithinLimits(text, limits)
    checkShape(document, limits)
    const fragments = fragmentsByName(document)
    const isCostly = document.definitions
      .filter((definition) => definition.kind === Kind.OPERATION_DEFINITION)
      .some((operation) => operationCost(schema, fragments, operation, "worst") > limits.cost)
    if (isCostly) costly.set(document, fragments)
    return document
  }

  /** 0 for a document that cannot exceed the limit. */
  const costOf = (document: DocumentNode, params: GraphQLParams): number => {
    const fragments = costly.get(document)
    const operation = fragments && getOperationAST(document, params.operationName)
    if (!operation) return 0
    return operationCost(schema, fragments, operation, variablesOf(operation, params))
  }

  return {
    isAffordable: (document, params) => costOf(document, params) <= limits.cost,
    onParse: ({ setParseFn }) => setParseFn((source) => parseAndMeasure(source as string)),
    // Throws, since Yoga would cache a validation result for all values of the variables.
    onValidate({ params, context }) {
      const cost = costOf(params.documentAST as DocumentNode, context.params)
      if (cost > limits.cost) {
        throw tooComplex("cost", `The operation has a cost of ${cost}`, limits.cost)
      }
    },
  }
}

const variablesOf = (
  { variableDefinitions = [] }: OperationDefinitionNode,
  { variables }: GraphQLParams,
): Variables =>
  new Map(
    variableDefinitions.map(({ variable: { name }, defaultValue }): [string, unknown] => [
      name.value,
      variables && Object.hasOwn(variables, name.value)
        ? variables[name.value]
        : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  )
