import { setImmediate } from "node:timers/promises"
import { Predicate } from "effect"
import type { ExecutionResult } from "graphql"
import { handleStreamOrSingleExecutionResult, isAsyncIterable, type Plugin } from "graphql-yoga"
import { type DocumentLimits, tooComplex } from "./limits.ts"

const LARGE_ANSWER_BYTES = 64 * 1024

interface ResultEvent {
  readonly result: ExecutionResult | AsyncIterable<ExecutionResult> | undefined
  readonly setResult: (result: ExecutionResult) => void
}

/**
 * Refuses an answer before it is written out. Aliases can repeat one long text thousands of times,
 * which takes no memory until then.
 */
export const useAnswerLimit = (limits: DocumentLimits): Plugin => {
  const check = ({ result, setResult }: ResultEvent): Promise<void> | undefined => {
    const size = result && !isAsyncIterable(result) ? sizeOf(result.data) : 0
    if (size > limits.answer) {
      const finding = `The operation has run, and its answer has about ${size} bytes`
      setResult({ errors: [tooComplex("answer", finding, limits.answer)] })
    }
    // Operations that share a look-up end together, and their texts would all be in the heap at
    // once. With a turn of its own, each large one is written out and sent on before the next.
    return size > LARGE_ANSWER_BYTES ? setImmediate() : undefined
  }
  return {
    onExecutionResult: check,
    onSubscribe: () => ({
      onSubscribeResult: (payload) => handleStreamOrSingleExecutionResult(payload, check),
    }),
  }
}

/** About the length of a value's JSON, taking one byte for each character. */
const sizeOf = (value: unknown): number => {
  if (typeof value === "string") return value.length + 3
  if (!Predicate.isObjectOrArray(value)) return 5
  let size = 2
  if (Array.isArray(value)) for (const item of value) size += sizeOf(item)
  else for (const key in value) size += key.length + 3 + sizeOf(value[key])
  return size
}
