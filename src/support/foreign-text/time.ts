import { setTimeout } from "node:timers/promises"
import { createContext, Script } from "node:vm"
import { Effect, Predicate } from "effect"
import { limitExceeded, LIMITS } from "./limits.ts"

const context = createContext()
const callWork = new Script("work()")

/**
 * Runs a parser that cannot be trusted to take linear time, and throws a `LimitExceeded` if it has to
 * be stopped. A script's timeout is the only way to stop synchronous code without another thread.
 * No `finally` runs then, so `work` must change nothing outside itself.
 */
export const withinParseTime = <A>(work: () => A): A => {
  context["work"] = work
  try {
    return callWork.runInContext(context, { timeout: LIMITS.parseMillis.max }) as A
  } catch (thrown) {
    const isTimeout =
      Predicate.hasProperty(thrown, "code") && thrown.code === "ERR_SCRIPT_EXECUTION_TIMEOUT"
    throw isTimeout ? limitExceeded("parseMillis") : thrown
  } finally {
    context["work"] = undefined
  }
}

/** After work that is quicker than this, one turn of the event loop is pause enough. */
const BRIEF_MILLIS = 10

/**
 * Runs synchronous work on one of many texts, and then leaves the thread free for as long as that
 * took. A request needs several turns of the event loop, and would otherwise wait for a text in each.
 * The pause is in real time, as the work was, so a test's clock does not hold it up.
 */
export const runThenPause = Effect.fnUntraced(function* <A>(work: () => A): Effect.fn.Return<A> {
  const start = performance.now()
  const result = work()
  const millis = performance.now() - start
  yield* millis < BRIEF_MILLIS
    ? Effect.yieldNow
    : Effect.promise((signal) => setTimeout(millis, undefined, { signal }))
  return result
})
