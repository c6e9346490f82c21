import {
  type ExecutionArgs,
  getOperationAST,
  type OperationDefinitionNode,
  OperationTypeNode,
} from "graphql"
import type { Plugin } from "graphql-yoga"
import { LRUCache } from "lru-cache"
import type { CompiledQuery } from "./compile-query.ts"
import { noSuchOperation } from "./graphql-errors.ts"

/** Compiling costs as much as many runs, so a query has to come back before it is worth it. */
export const RUNS_BEFORE_COMPILING = 8

const MAX_COMPILED_QUERIES = 128

/** A count of runs that never reaches the threshold. */
const NOT_AGAIN = -Infinity

/** Runs frequent queries as generated code, and all else on the standard executor. */
export const useCompiledQueries = (): Plugin => {
  const runs = new WeakMap<OperationDefinitionNode, number>()
  const compiled = new LRUCache<OperationDefinitionNode, CompiledQuery>({
    max: MAX_COMPILED_QUERIES,
  })

  const noteRun = (args: ExecutionArgs, operation: OperationDefinitionNode): void => {
    const count = (runs.get(operation) ?? 0) + 1
    runs.set(operation, count < RUNS_BEFORE_COMPILING ? count : NOT_AGAIN)
    if (count < RUNS_BEFORE_COMPILING) return
    // Loaded only now, to keep it out of the start-up time.
    void import("./compile-query.ts").then(({ compileQuery }) => {
      const query = compileQuery(args, operation)
      if (query === undefined) return
      compiled.set(operation, query)
      // It starts over if it drops out of the cache.
      runs.delete(operation)
    })
  }

  return {
    onExecute({ args, setExecuteFn }) {
      const { schema, document, operationName, variableValues } = args as ExecutionArgs
      const operation = getOperationAST(document, operationName)
      if (!operation) throw noSuchOperation()
      if (operation.operation !== OperationTypeNode.QUERY) return
      const query = compiled.get(operation)
      if (query === undefined) noteRun({ schema, document }, operation)
      else if (query.accepts(variableValues)) setExecuteFn(query.execute)
    },
  }
}
