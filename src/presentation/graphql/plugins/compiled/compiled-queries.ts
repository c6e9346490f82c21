import { Cause, Predicate, Record } from "effect"
import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  GraphQLError,
  type OperationDefinitionNode,
  OperationTypeNode,
} from "graphql"
import type { GraphQLParams, Plugin } from "graphql-yoga"
import { LRUCache } from "lru-cache"
import type { GraphQLContext } from "../../execution/context.ts"
import { maskError } from "../../execution/mask-error.ts"
import type { CompiledQuery, Flags } from "./compile-query.ts"

/** Compiling costs as much as many runs, so a query has to come back before it is worth it. */
export const RUNS_BEFORE_COMPILING = 8

/** A count of runs that never reaches the threshold. */
const NOT_AGAIN = -Infinity

/**
 * Runs frequent queries as generated code. Only a text that has passed every check is compiled, so
 * of those checks only the ones that depend on variables are repeated. If one fails, the request
 * takes the standard way and is refused there. Must follow any plugin that supplies the text.
 */
export const useCompiledQueries = (
  isAffordable: (document: DocumentNode, params: GraphQLParams) => boolean,
): Plugin<GraphQLContext, GraphQLContext> => {
  const runs = new WeakMap<OperationDefinitionNode, number>()
  const compiled = new LRUCache<string, CompiledQuery>({
    max: 128,
    maxSize: 131_072,
    sizeCalculation: (_, key) => key.length,
  })

  const countRun = (args: ExecutionArgs, operation: OperationDefinitionNode): void => {
    const { document, operationName, variableValues: variables } = args
    // The text that was parsed. The request's own `query` may be another, beside a persisted hash.
    const key = keyOf({ query: document.loc?.source.body, operationName, variables })
    if (key === undefined || compiled.has(key)) return

    const count = (runs.get(operation) ?? 0) + 1
    runs.set(operation, count < RUNS_BEFORE_COMPILING ? count : NOT_AGAIN)
    if (count >= RUNS_BEFORE_COMPILING) void compile(key, args, operation)
  }

  const compile = async (key: string, args: ExecutionArgs, operation: OperationDefinitionNode) => {
    const { schema, document, variableValues, contextValue } = args
    try {
      // The compiler is loaded only now, to keep it out of the start-up time.
      const { compileQuery } = await import("./compile-query.ts")
      const query = compileQuery(schema, document, operation, flagsIn(variableValues))
      if (query === undefined) return
      compiled.set(key, query)
      // With other flags, or once evicted, the operation must earn its compilation again.
      runs.delete(operation)
    } catch (defect) {
      // The query goes on running uncompiled, as after an upgrade that has replaced the files.
      const { report } = contextValue as GraphQLContext
      report(Cause.die(defect))
    }
  }

  return {
    onParams({ params, request: { method }, paramsHandler, setParamsHandler }) {
      const key = keyOf(params)
      const query = key === undefined ? undefined : compiled.get(key)
      // Yoga refuses such a mutation when it parses, which the generated code would skip.
      if (query?.isMutation && method !== "POST") return
      if (!query?.accepts(params.variables) || !isAffordable(query.document, params)) return
      setParamsHandler(async (request) => {
        if (query.isMutation) request.context.markAsWrite()
        const result = await query.execute(request.context, params.variables)
        return result ? masked(result, request.context) : paramsHandler(request)
      })
    },

    onExecute(event) {
      const args = event.args as ExecutionArgs
      const operation = getOperationAST(args.document, args.operationName)
      if (!operation) throw noSuchOperation()
      if (operation.operation !== OperationTypeNode.SUBSCRIPTION) countRun(args, operation)
    },
  }
}

/** Worded as by Yoga, whose own check covers only the requests that its HTTP adapter has parsed. */
const noSuchOperation = (): GraphQLError =>
  new GraphQLError("Could not determine what operation to execute.", {
    extensions: { code: "OPERATION_RESOLUTION_FAILURE", http: { status: 400 } },
  })

/** All that the generated code depends on. The parameters may not have been checked yet. */
const keyOf = ({
  query,
  operationName = null,
  variables,
}: Partial<Record<keyof GraphQLParams, unknown>>): string | undefined =>
  typeof query === "string" && (operationName === null || typeof operationName === "string")
    ? JSON.stringify([operationName, flagsIn(variables)]) + query
    : undefined

const flagsIn = (variables: unknown): Flags =>
  Predicate.isObject(variables) ? Record.filter(variables, Predicate.isBoolean) : {}

const masked = (result: ExecutionResult, context: object): ExecutionResult =>
  result.errors
    ? { ...result, errors: result.errors.map((error) => maskError(error, context)) }
    : result
