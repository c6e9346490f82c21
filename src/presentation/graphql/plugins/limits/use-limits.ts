import {
  type DocumentNode,
  getOperationAST,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from "graphql"
import type { GraphQLParams, Plugin } from "graphql-yoga"
import { type Amount, evaluate, type Variables } from "./amount.ts"
import { checkShape } from "./check-shape.ts"
import { type Limits, tooComplex } from "./limits.ts"
import { makeOperationCost } from "./operation-cost.ts"
import { parseWithinLimits } from "./parse-within-limits.ts"

type Costs = ReadonlyMap<OperationDefinitionNode, Amount>

export interface LimitsPlugin extends Plugin {
  /** For a document that the plugin has parsed: whether these variables keep it within the cost. */
  readonly isAffordable: (document: DocumentNode, params: GraphQLParams) => boolean
}

/** Refuses a document that is past a limit, before it is validated. */
export const useLimits = (schema: GraphQLSchema, limits: Limits): LimitsPlugin => {
  /** Holds only the documents that some request could take past the cost limit. */
  const doubtful = new WeakMap<DocumentNode, Costs>()

  // Yoga calls this only for a text that is not in its cache.
  const parseAndMeasure = (text: string): DocumentNode => {
    const document = parseWithinLimits(text, limits)
    checkShape(document, limits)
    const costs = doubtfulCosts(schema, document, limits)
    if (costs.size > 0) doubtful.set(document, costs)
    return document
  }

  /** 0 for a document that cannot come near the limit. */
  const costOf = (document: DocumentNode, params: GraphQLParams): number => {
    const costs = doubtful.get(document)
    const operation = costs && getOperationAST(document, params.operationName)
    return operation ? evaluate(costs.get(operation) ?? 0, variablesOf(operation, params)) : 0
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

const doubtfulCosts = (schema: GraphQLSchema, document: DocumentNode, limits: Limits): Costs => {
  const costOf = makeOperationCost(schema, document)
  return new Map(
    document.definitions
      .filter((definition) => definition.kind === Kind.OPERATION_DEFINITION)
      .map((operation) => [operation, costOf(operation)] as const)
      .filter(([, cost]) => typeof cost !== "number" || cost > limits.cost),
  )
}

const variablesOf = (
  { variableDefinitions = [] }: OperationDefinitionNode,
  { variables }: GraphQLParams,
): Variables => {
  const values = new Map(
    variableDefinitions.map(({ variable: { name }, defaultValue }): [string, unknown] => [
      name.value,
      variables && Object.hasOwn(variables, name.value)
        ? variables[name.value]
        : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  )
  return (name) => values.get(name)
}
