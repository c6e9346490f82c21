import { spawn } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import type { Readable } from "node:stream"
import { fileURLToPath } from "node:url"
import { inject } from "vitest"
import "./file-cleanup.ts"
import { NODE_FLAGS } from "./node-flags.ts"
import { track } from "./processes.ts"

const BIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url))

export type Env = Record<string, string>

/** Starts the built command with only the given environment. It is killed when the file's tests end. */
export const spawnRepodex = (
  args: readonly string[],
  env: Env,
  cwd = inject("scratch"),
  bin = BIN,
) => {
  // Compiling the bundle anew would be a good part of each of the many starts.
  const NODE_COMPILE_CACHE = join(inject("scratch"), "compile-cache")
  const child = spawn(process.execPath, [...NODE_FLAGS, bin, ...args], {
    // No test may reach the public feed of advisories.
    env: { NODE_COMPILE_CACHE, OSV_URL: "off", ...env },
    cwd,
  })
  track(child)
  const output = { stdout: "", stderr: "" }
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text))
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text))
  const ended = once(child, "close").then(([status]) => ({ status, ...output }))

  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal)
    return ended
  }
  return { child, output, ended, stop }
}

/** Runs a command to its end. */
export const repodex = (args: readonly string[], env: Env, stdin: string | Uint8Array = "") => {
  const { child, ended } = spawnRepodex(args, env)
  child.stdin.on("error", () => undefined).end(stdin)
  return ended
}

/** Starts `repodex serve` on a free loopback port, and waits until it answers. */
export const serve = (env: Env, args: readonly string[] = [], bin = BIN) => {
  const server = spawnRepodex(["serve", ...args], { PORT: "0", ...env }, undefined, bin)
  return untilServing(server, server.child.stdout)
}

/** Adds to a starting server its URL and a client, once it has printed that URL. */
export const untilServing = async <
  Started extends Pick<ReturnType<typeof spawnRepodex>, "output" | "ended">,
>(
  server: Started,
  stdout: Readable,
) => {
  const url = await new Promise<string>((resolve, reject) => {
    stdout.on("data", () => {
      const printed = /(http:\S+)\/graphql/.exec(server.output.stdout)?.[1]
      if (printed) resolve(printed)
    })
    void server.ended.then(({ stderr }) => reject(new Error(`The server ended: ${stderr}`)))
  })
  return { ...server, url, ...graphqlClient(url) }
}

export type Server = Awaited<ReturnType<typeof serve>>

export const graphqlClient = (url: string, headers: Env = {}) => {
  /** The whole response, errors included. */
  const graphql = async (query: string, variables: object = {}) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    })
    return response.json()
  }
  /** The data of a response that must have no errors. */
  const data = async (query: string, variables: object = {}) => {
    const response = await graphql(query, variables)
    if (response.errors) throw new Error(JSON.stringify(response.errors))
    return response.data
  }
  return { graphql, data }
}
