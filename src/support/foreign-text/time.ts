import { createContext, Script } from "node:vm"
import { Predicate } from "effect"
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
