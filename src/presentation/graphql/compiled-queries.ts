import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type OperationDefinitionNode,
  OperationTypeNode,
} from "graphql"
import type { GraphQLParams, Plugin } from "graphql-yoga"
import { LRUCache } from "lru-cache"
import type { CompiledQuery } from "./compile-query.ts"
import { noSuchOperation } from "./graphql-errors.ts"
import { maskError } from "./mask-error.ts"

/** Compiling costs as much as many runs, so a query has to come back before it is worth it. */
export const RUNS_BEFORE_COMPILING = 8

/** A count of runs that never reaches the threshold. */
const NOT_AGAIN = -Infinity

interface Entry {
  readonly document: DocumentNode
  readonly query: CompiledQuery
}

/**
 * Runs frequent queries as generated code. Only a text that has passed every check is compiled, so
 * of those checks only the ones that depend on variables are repeated. If one fails, the request
 * takes the standard way and is refused there. Must follow any plugin that supplies the text.
 */
export const useCompiledQueries = (
  isAffordable: (document: DocumentNode, params: GraphQLParams) => boolean,
): Plugin => {
  const runs = new WeakMap<OperationDefinitionNode, number>()
  const compiled = new LRUCache<string, Entry>({
    max: 128,
    maxSize: 131_072,
    sizeCalculation: (_, key) => key.length,
  })

  const noteRun = (key: string, args: ExecutionArgs, operation: OperationDefinitionNode): void => {
    const count = (runs.get(operation) ?? 0) + 1
    runs.set(operation, count < RUNS_BEFORE_COMPILING ? count : NOT_AGAIN)
    if (count < RUNS_BEFORE_COMPILING) return
    // Loaded only now, to keep it out of the start-up time.
    void import("./compile-query.ts").then(({ compileQuery }) => {
      const query = compileQuery(args, operation)
      if (query === undefined) return
      compiled.set(key, { document: args.document, query })
      // It starts over if it drops out of the cache.
      runs.delete(operation)
    })
  }

  return {
    onParams({ params, setParamsHandler }) {
      const entry = compiled.get(keyOf(params))
      if (!entry?.query.accepts(params.variables) || !isAffordable(entry.document, params)) return
      setParamsHandler(async ({ context }) =>
        masked(await entry.query.execute(context, params.variables), context),
      )
    },

    onExecute({ args, context }) {
      const { schema, document, operationName } = args as ExecutionArgs
      const operation = getOperationAST(document, operationName)
      if (!operation) throw noSuchOperation()
      const key = keyOf(context.params)
      if (operation.operation === OperationTypeNode.QUERY && !compiled.has(key))
        noteRun(key, { schema, document }, operation)
    },
  }
}

/** The parameters have not been checked yet, and may be anything. */
const keyOf = ({ operationName, query }: Partial<Record<keyof GraphQLParams, unknown>>): string =>
  typeof query === "string" ? `${JSON.stringify(operationName ?? null)} ${query}` : ""

const masked = (result: ExecutionResult, context: object): ExecutionResult =>
  result.errors
    ? { ...result, errors: result.errors.map((error) => maskError(error, "", false, context)) }
    : result
