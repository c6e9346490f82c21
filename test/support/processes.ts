import type { ChildProcess } from "node:child_process"
import { once } from "node:events"

const running = new Set<ChildProcess>()

/** Keeps the process from outliving the tests of the current file. */
export const track = (child: ChildProcess) => {
  running.add(child)
  child.once("close", () => running.delete(child))
}

export const killTracked = () =>
  Promise.all(
    [...running].map((child) => {
      child.kill("SIGKILL")
      return once(child, "close")
    }),
  )
