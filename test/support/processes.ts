import type { ChildProcess } from "node:child_process"

const running = new Set<() => Promise<unknown>>()

/** Calls `stop` after the tests of the current file, unless `ended` comes first. */
export const endWithFile = (stop: () => unknown, ended: Promise<unknown>) => {
  const end = () => {
    stop()
    return ended
  }
  running.add(end)
  void ended.finally(() => running.delete(end))
}

/** Keeps the process from outliving the tests of the current file. */
export const track = (child: ChildProcess) =>
  endWithFile(() => child.kill("SIGKILL"), new Promise((resolve) => child.once("close", resolve)))

export const endAllOfFile = () => Promise.all([...running].map((end) => end()))
