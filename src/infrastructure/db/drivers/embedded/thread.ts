import { Worker } from "node:worker_threads"
import { packagePath } from "../../../../support/package-files.ts"
import type { Send } from "./remote-client.ts"
import type { Failure, Reply } from "./session.ts"
import type { FromWorker, ToWorker, WorkerData } from "./worker.ts"

export interface Thread {
  /** Takes one request at a time. The first waits until the database is open. */
  readonly send: Send
  readonly hasEnded: () => boolean
  /** Resolves once the thread is gone, and so no longer touches the files. */
  readonly stop: () => Promise<void>
}

/** The built `worker.ts`, even when this runs from the sources: Node 20 cannot load TypeScript. */
const WORKER = packagePath("dist", "worker.js")

/** A statement that takes longer is cut off as if by a crash, which loses nothing committed. */
const CLOSE_MILLIS = 3000

export const startThread = (
  workerData: WorkerData,
  onNotification: (channel: string, payload: string) => void,
): Thread => {
  const worker = new Worker(WORKER, { workerData })
  const post = (message: ToWorker): void => worker.postMessage(message)
  let answer: ((reply: Reply) => void) | undefined
  let failure: Failure | undefined

  worker.on("message", (message: FromWorker) => {
    if ("channel" in message) onNotification(message.channel, message.payload)
    else if ("fatal" in message) failure = message.fatal
    else answer?.(message)
  })
  worker.on("error", ({ message }: Error) => (failure = stopped(message)))
  const ended = new Promise<Failure>((resolve) =>
    worker.once("exit", () => {
      failure ??= stopped("the embedded database has stopped")
      answer?.(failure)
      resolve(failure)
    }),
  )

  return {
    send: (request) =>
      failure
        ? ended
        : new Promise((resolve) => {
            answer = resolve
            post(request)
          }),
    hasEnded: () => failure !== undefined,
    stop: async () => {
      failure ??= stopped("the embedded database is closed")
      post("close")
      const deadline = setTimeout(() => void worker.terminate(), CLOSE_MILLIS)
      await ended
      clearTimeout(deadline)
    },
  }
}

const stopped = (message: string): Failure => ({ error: { message, code: "CONNECTION_CLOSED" } })
