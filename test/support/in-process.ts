// The twin of `repodex.ts` that spares the start of a process: the same program and layers run in the
// test's worker. A test of signals, of Node's own flags and output, or of the bundle needs the other.
import { Console as NodeConsole } from "node:console"
import { join } from "node:path"
import { PassThrough, Readable } from "node:stream"
import { finished } from "node:stream/promises"
import { ConfigProvider, Console, Context } from "effect"
import { inject } from "vitest"
import { commands } from "../../src/commands.ts"
import { runProgram } from "../../src/presentation/cli/program.ts"
import { StandardStreams } from "../../src/support/standard-streams.ts"
import { endWithFile } from "./processes.ts"
import { type Env, untilServing } from "./repodex.ts"

const STOPPED_BY_SIGTERM = 143

/** Starts a command with only the given environment. It is stopped when the file's tests end. */
export const startRepodex = (
  args: readonly string[],
  env: Env,
  input: string | Uint8Array = "",
) => {
  if ("NODE_OPTIONS" in env) throw new Error("Only a process of its own can take NODE_OPTIONS.")
  const output = { stdout: "", stderr: "" }
  const [stdout, stderr] = (["stdout", "stderr"] as const).map((name) =>
    new PassThrough({ encoding: "utf8" }).on("data", (text) => (output[name] += text)),
  )
  const settings = {
    // No test may reach the public feed of advisories, or the catalog of whoever runs it.
    OSV_URL: "off",
    REPODEX_DATA_DIR: join(inject("scratch"), ".repodex"),
    ...env,
  }
  const context = Context.empty().pipe(
    Context.add(ConfigProvider.ConfigProvider, ConfigProvider.fromEnvRecord(settings)),
    Context.add(Console.Console, new NodeConsole({ stdout, stderr })),
    Context.add(StandardStreams, { stdin: Readable.from(asPiped(input)), stdout, stderr }),
  )

  const stopping = new AbortController()
  const ended = runProgram(commands, { args, context, stop: stopping.signal }).then(
    async (status) => {
      await Promise.all([stdout, stderr].map((stream) => finished(stream.end())))
      return { status, ...output }
    },
  )
  const stop = () => {
    stopping.abort(STOPPED_BY_SIGTERM)
    return ended
  }
  endWithFile(stop, ended)
  return { stdout, output, ended, stop }
}

const PIPE_BYTES = 65_536

function* asPiped(input: string | Uint8Array) {
  const bytes = Buffer.from(input)
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.subarray(at, at + PIPE_BYTES)
}

/** Runs a command to its end. */
export const repodex = (args: readonly string[], env: Env, stdin?: string | Uint8Array) =>
  startRepodex(args, env, stdin).ended

/** Starts `repodex serve` on a free loopback port, and waits until it answers. */
export const serve = (env: Env, args: readonly string[] = []) => {
  const server = startRepodex(["serve", ...args], { PORT: "0", ...env })
  return untilServing(server, server.stdout)
}

export type Server = Awaited<ReturnType<typeof serve>>
